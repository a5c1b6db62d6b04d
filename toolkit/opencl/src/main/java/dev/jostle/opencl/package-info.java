/** Simulations on a GPU or another OpenCL device: see {@link dev.jostle.opencl.OpenCl}. */
package dev.jostle.opencl;
