/** Files of other programs, in and out: trajectories, starting states, tables and fields. */
package dev.jostle.io;
