package org.rokdeepc.fmi.xml;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.InvalidInputException;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element without its text. A DOCTYPE is refused, so no entity is ever resolved. */
public record XmlElement(String name, Attributes attributes, List<XmlElement> children, int line) {
  private static final String NO_DOCTYPE = "http://apache.org/xml/features/disallow-doctype-decl";
  private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";

  /**
   * Reads a file and returns its root.
   *
   * @param consumer sees the parent and each finished element, and returns true to keep that out of
   *     the tree, so that a long list is never held in memory
   */
  public static XmlElement read(Path file, BiPredicate<XmlElement, XmlElement> consumer) {
    String name = String.valueOf(file.getFileName());
    try (InputStream in = Files.newInputStream(file)) {
      return read(name, new InputSource(in), consumer);
    } catch (IOException e) {
      throw new InvalidInputException(name + " cannot be read: " + e.getMessage(), e);
    }
  }

  /** The whole tree of a text that messages call {@code name}. */
  public static XmlElement read(String name, String text) {
    return read(name, new InputSource(new StringReader(text)), (parent, element) -> false);
  }

  private static XmlElement read(
      String name, InputSource in, BiPredicate<XmlElement, XmlElement> consumer) {
    Builder builder = new Builder(consumer);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(NO_DOCTYPE, true);
      SAXParser parser = factory.newSAXParser();
      // From Java 24 on these refuse a file with over 100,000 escapes such as &quot;.
      parser.setProperty(LIMITS + "maxGeneralEntitySizeLimit", "0");
      parser.setProperty(LIMITS + "totalEntitySizeLimit", "0");
      parser.parse(in, builder);
      return builder.document.children.get(0);
    } catch (SAXParseException e) {
      String cause = String.valueOf(e.getMessage());
      if (cause.contains(NO_DOCTYPE)) {
        cause = "a DOCTYPE is refused, as its entities could read other files";
      }
      throw new InvalidInputException(name + ", line " + e.getLineNumber() + ": " + cause, e);
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new InvalidInputException(name + " cannot be read: " + e.getMessage(), e);
    }
  }

  public List<XmlElement> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** The first child of that name, or else an empty element. */
  public XmlElement child(String childName) {
    List<XmlElement> named = children(childName);
    return named.isEmpty()
        ? new XmlElement(childName, Attributes.NONE, List.of(), line)
        : named.get(0);
  }

  private static final class Builder extends DefaultHandler {
    private final XmlElement document = new XmlElement("", Attributes.NONE, new ArrayList<>(), 0);
    private final Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    private final BiPredicate<XmlElement, XmlElement> consumer;
    private @Nullable Locator locator;

    Builder(BiPredicate<XmlElement, XmlElement> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String uri, String local, String name, org.xml.sax.Attributes given) {
      Map<String, String> values = new HashMap<>();
      for (int i = 0; i < given.getLength(); i++) {
        values.put(given.getQName(i), given.getValue(i));
      }
      int line = locator == null ? 0 : locator.getLineNumber();
      open.push(new XmlElement(name, new Attributes(values), new ArrayList<>(), line));
    }

    @Override
    public void endElement(String uri, String local, String name) throws SAXParseException {
      XmlElement finished = open.pop();
      XmlElement parent = open.element();
      try {
        if (!consumer.test(parent, finished)) {
          parent.children.add(finished);
        }
      } catch (InvalidInputException e) {
        throw new SAXParseException(e.getMessage(), locator, e);
      }
    }
  }
}
