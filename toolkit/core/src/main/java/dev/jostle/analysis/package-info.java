/**
 * Averages, correlations, distributions and fits of trajectories and series. Every standard error
 * allows for correlation in time.
 */
package dev.jostle.analysis;
