package dev.jostle.opencl;

import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.ClosedForm;
import dev.jostle.math.Vec3;

/** A built-in potential as the three arguments that kernels take. */
record KernelPotential(int kind, Vec3 parameters, double cutoff) {
  static KernelPotential of(RadialPotential potential) {
    ClosedForm.Formula formula = ((ClosedForm) potential).formula();
    return new KernelPotential(
        formula.kind().ordinal(),
        new Vec3(formula.a(), formula.b(), formula.c()),
        potential.cutoff());
  }
}
