package dev.jostle.io.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through XML that may declare no entities, and is nested only so deep. */
final class Xml {
  /** Takes the start of an element. */
  interface Visitor {
    void visit(XMLStreamReader element) throws IOException;
  }

  private Xml() {}

  static void walk(Source source, InputStream in, Visitor visitor) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      // Decoded here, since the parser prints to standard error when it meets a wrong byte.
      XMLStreamReader xml = factory.createXMLStreamReader(new java.io.InputStreamReader(in, UTF_8));
      for (int depth = 0; xml.hasNext(); ) {
        int event = xml.next();
        depth +=
            event == XMLStreamConstants.START_ELEMENT
                ? 1
                : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (event == XMLStreamConstants.DTD) {
          throw source.problem(
              "its XML has a document type, which may define entities; remove the DOCTYPE");
        }
        if (depth > Limits.DEPTH) {
          throw source.problem("its XML is nested more than " + Limits.DEPTH + " deep");
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
          Progress.checkStop("reading a file");
          visitor.visit(xml);
        }
      }
    } catch (XMLStreamException damage) {
      throw new UnreadableFileException(
          source.file,
          "line " + (damage.getLocation() == null ? 1 : damage.getLocation().getLineNumber()),
          "the XML is damaged or cut off: "
              + TextSource.quote(
                  String.valueOf(damage.getMessage()).replaceFirst("(?s).*Message: ", "")));
    }
  }
}
