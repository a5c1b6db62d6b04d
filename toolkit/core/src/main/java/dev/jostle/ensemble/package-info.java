/**
 * Replicas and parameter sweeps, on all cores or on a cluster. Start from {@link
 * dev.jostle.ensemble.Ensemble}.
 */
package dev.jostle.ensemble;
