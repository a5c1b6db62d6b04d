package dev.jostle.plot;

import java.awt.Color;
import java.util.List;
import java.util.Locale;

/** The colours of both kinds of picture, as 0xRRGGBB. They stay apart for colour-blind readers. */
final class Palette {
  static final int INK = 0x333333;
  static final int MUTED = 0x888888;
  static final int GRID = 0xe8e8e8;
  static final int WHITE = 0xffffff;

  /** Samples of viridis. */
  static final List<Integer> SEQUENTIAL =
      List.of(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725);

  static final List<Integer> DIVERGING = List.of(0x2166ac, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xb2182b);

  /** The first six are Okabe and Ito's. */
  private static final int[] SERIES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a3d9a, 0x8c6d31, 0x9ab800,
    0x8b0a50
  };

  static final int COUNT = SERIES.length;

  private Palette() {}

  static int series(int index) {
    return SERIES[Math.floorMod(index, SERIES.length)];
  }

  /** The colour at {@code fraction}, from 0 to 1, of a scale. */
  static int on(List<Integer> scale, double fraction) {
    double place = Math.max(0, Math.min(1, fraction)) * (scale.size() - 1);
    int below = Math.min((int) place, scale.size() - 2);
    return mix(scale.get(below), scale.get(below + 1), place - below);
  }

  static int mix(int from, int to, double fraction) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double channel = (1 - fraction) * ((from >> shift) & 255) + fraction * ((to >> shift) & 255);
      mixed |= (int) Math.round(channel) << shift;
    }
    return mixed;
  }

  static String css(int color) {
    return String.format(Locale.ROOT, "#%06x", color);
  }

  static Color awt(int color, double opacity) {
    return new Color(color | ((int) (255 * opacity) << 24), true);
  }
}
