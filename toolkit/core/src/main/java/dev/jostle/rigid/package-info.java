/**
 * Bodies that turn: their mobilities, the forces on their parts, and their integrators, overdamped
 * and inertial. Shapes are {@link dev.jostle.model.BodyShape}s.
 */
package dev.jostle.rigid;
