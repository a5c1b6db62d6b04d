package dev.jostle.plot;

/** What a plot has apart from its layers. */
record Setting(String title, Axis x, Axis y, boolean legend, boolean equalAxes) {
  Setting withAxes(Axis newX, Axis newY) {
    return new Setting(title, newX, newY, legend, equalAxes);
  }

  /** With what {@code other} sets and this leaves open. */
  Setting filledFrom(Setting other) {
    return new Setting(
        title.isEmpty() ? other.title : title,
        filled(x, other.x),
        filled(y, other.y),
        legend,
        equalAxes || other.equalAxes);
  }

  private static Axis filled(Axis own, Axis other) {
    Axis axis = own.label().isEmpty() ? own.labelled(other.label()) : own;
    if (!own.isFixed() && other.isFixed() && (other.low() > 0 || !own.log())) {
      axis = axis.between(other.low(), other.high());
    }
    return other.log() && !(axis.low() <= 0) ? axis.logarithmic() : axis;
  }
}
