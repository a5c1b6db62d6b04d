/**
 * Rigid bonds and other holonomic constraints, and the projections with which integrators enforce
 * them.
 */
package dev.jostle.constraint;
