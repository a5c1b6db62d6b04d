package dev.jostle.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A white sheet to draw on. Where the machine has no fonts, text is left out. */
final class Canvas {
  private static final boolean HAS_FONTS = hasFonts();

  private final BufferedImage image;
  private final Graphics2D graphics;

  Canvas(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    fill(new Rectangle2D.Double(0, 0, width, height), Color.WHITE);
  }

  private static boolean hasFonts() {
    Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      trial.drawString("0", 0, 0);
      return trial.getFontMetrics().stringWidth("0") > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these is thrown depends on the JDK, and on whether fonts or their library lack.
      return false;
    } finally {
      trial.dispose();
    }
  }

  /** Confines drawing to a shape, or frees it with null. */
  void clip(Shape shape) {
    graphics.setClip(shape);
  }

  void fill(Shape shape, Color color) {
    graphics.setColor(color);
    graphics.fill(shape);
  }

  void stroke(Shape shape, int color, double width, Chart.Dash dash) {
    float[] pattern =
        switch (dash) {
          case SOLID -> null;
          case DASH -> new float[] {7, 5};
          case DOT -> new float[] {2, 3};
          case DASHDOT -> new float[] {8, 3, 2, 3};
        };
    graphics.setColor(new Color(color));
    graphics.setStroke(
        new BasicStroke(
            (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
    graphics.draw(shape);
  }

  void line(double x1, double y1, double x2, double y2, int color, double width) {
    stroke(new Line2D.Double(x1, y1, x2, y2), color, width, Chart.Dash.SOLID);
  }

  int width(String text, int size) {
    return HAS_FONTS ? graphics.getFontMetrics(font(size)).stringWidth(text) : 0;
  }

  /** The text, cut short with an ellipsis if it is wider than {@code room}. */
  String fitted(String text, int size, double room) {
    String shown = text;
    for (int end = Math.min(text.length(), 200); end > 0 && width(shown, size) > room; end--) {
      shown = text.substring(0, end - 1) + "…";
    }
    return shown;
  }

  /** Text centred on y. {@code align} is 0 to start at x, 0.5 to be centred, and 1 to end there. */
  void text(String text, double x, double y, int size, double align) {
    if (HAS_FONTS) {
      graphics.setColor(new Color(Palette.INK));
      graphics.setFont(font(size));
      graphics.drawString(
          text, (int) Math.round(x - align * width(text, size)), (int) Math.round(y + 0.36 * size));
    }
  }

  /** Text that reads upwards, centred on the point. */
  void uprightText(String text, double x, double y, int size) {
    AffineTransform level = graphics.getTransform();
    graphics.translate((int) x, (int) y);
    graphics.rotate(-Math.PI / 2);
    text(text, 0, 0, size, 0.5);
    graphics.setTransform(level);
  }

  private static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  byte[] png() {
    graphics.dispose();
    return PalettePng.encode(image);
  }
}
