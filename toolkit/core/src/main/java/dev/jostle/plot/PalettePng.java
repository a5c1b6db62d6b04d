package dev.jostle.plot;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A PNG of few colours, which is a third the size of one in true colour. */
final class PalettePng {
  private static final int COLORS = 64;

  /** A busy picture that comes out larger than this gets a third of the colours. */
  private static final int LARGE_BYTES = 16_000;

  private PalettePng() {}

  static byte[] encode(BufferedImage image) {
    byte[] png = encode(image, COLORS);
    return png.length <= LARGE_BYTES ? png : encode(image, COLORS / 3);
  }

  private static byte[] encode(BufferedImage image, int colors) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
    Map<Integer, Integer> counts = new HashMap<>();
    for (int pixel : pixels) {
      counts.merge(pixel, 1, Integer::sum);
    }
    int[] used = new TreeMap<>(counts).keySet().stream().mapToInt(c -> c).toArray();
    int[] nearest = new int[used.length];
    int[] palette = choose(colors, used, Arrays.stream(used).map(counts::get).toArray(), nearest);
    IndexColorModel model = new IndexColorModel(8, palette.length, palette, 0, false, -1, 0);
    BufferedImage indexed =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
    Arrays.setAll(pixels, i -> nearest[Arrays.binarySearch(used, pixels[i])]);
    indexed.getRaster().setPixels(0, 0, width, height, pixels);
    return write(indexed);
  }

  /** Again and again takes the colour that is worst served, so flat areas keep theirs exactly. */
  private static int[] choose(int colors, int[] used, int[] counts, int[] nearest) {
    int[] palette = new int[Math.min(colors, used.length)];
    long[] distance = new long[used.length];
    Arrays.fill(distance, Integer.MAX_VALUE);
    for (int entry = 0; entry < palette.length; entry++) {
      int worst = 0;
      for (int i = 0; i < used.length; i++) {
        worst = distance[i] * counts[i] > distance[worst] * counts[worst] ? i : worst;
      }
      palette[entry] = used[worst];
      for (int i = 0; i < used.length; i++) {
        int squares = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          int difference = ((used[i] >> shift) & 255) - ((palette[entry] >> shift) & 255);
          squares += difference * difference;
        }
        if (squares < distance[i]) {
          distance[i] = squares;
          nearest[i] = entry;
        }
      }
    }
    return palette;
  }

  private static byte[] write(BufferedImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam tightest = writer.getDefaultWriteParam();
    tightest.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    tightest.setCompressionQuality(0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), tightest);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
