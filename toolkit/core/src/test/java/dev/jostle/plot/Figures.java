package dev.jostle.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;

/** Reads figures back, as Plotly and an image viewer would. */
final class Figures {
  private Figures() {}

  /** The value at a path such as "data.0.name". */
  static Object at(Graphic graphic, String path) {
    Object node = graphic.plotly();
    for (String key : path.split("\\.", -1)) {
      node = node instanceof List<?> l ? l.get(Integer.parseInt(key)) : ((Map<?, ?>) node).get(key);
    }
    return node;
  }

  static int count(Graphic graphic, String path) {
    return ((List<?>) at(graphic, path)).size();
  }

  static double number(Graphic graphic, String path) {
    return ((Number) at(graphic, path)).doubleValue();
  }

  static double[] values(Graphic graphic, String path) {
    Map<?, ?> array = (Map<?, ?>) at(graphic, path);
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getDecoder().decode((String) array.get("bdata")))
            .order(ByteOrder.LITTLE_ENDIAN);
    return "f4".equals(array.get("dtype"))
        ? Samples.tabulate(bytes.limit() / 4, i -> bytes.getFloat(4 * i))
        : Samples.tabulate(bytes.limit() / 8, i -> bytes.getDouble(8 * i));
  }

  /** The pixels of exactly this colour in a picture. */
  static long pixels(byte[] png, int color) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    int width = image.getWidth();
    int[] all = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    return Arrays.stream(all).filter(pixel -> (pixel & 0xffffff) == color).count();
  }
}
