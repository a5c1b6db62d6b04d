/** Plots and particle views, each as an interactive Plotly figure and as a static picture. */
package dev.jostle.plot;
