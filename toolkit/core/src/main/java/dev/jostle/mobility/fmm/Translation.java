package dev.jostle.mobility.fmm;

/** Turns multipole expansions into local ones, between the children of boxes that touch. */
interface Translation {
  /**
   * Adds to the local expansions of every box those of the boxes of its level that do not touch it
   * but whose parents touch its parent. Both arrays have a block for each family.
   */
  void translate(Interactions lists, double[][] multipoles, double[][] locals);
}
