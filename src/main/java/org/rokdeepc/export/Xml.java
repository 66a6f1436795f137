package org.rokdeepc.export;

import java.io.ByteArrayOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An element of an XML document that is being built. */
record Xml(Element element) {
  static Xml root(String tag) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      document.setXmlStandalone(true);
      return new Xml((Element) document.appendChild(document.createElement(tag)));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("every JDK can build XML", e);
    }
  }

  /** Returns the new child. */
  Xml add(String tag) {
    return new Xml((Element) element.appendChild(element.getOwnerDocument().createElement(tag)));
  }

  Xml with(String attribute, Object value) {
    element.setAttribute(attribute, value.toString());
    return this;
  }

  /** The whole document, in UTF-8. */
  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.INDENT, "yes");
      writer.setOutputProperty("http://www.oracle.com/xml/is-standalone", "yes");
      writer.transform(new DOMSource(element.getOwnerDocument()), new StreamResult(bytes));
    } catch (TransformerException e) {
      throw new IllegalStateException("every JDK can write XML", e);
    }
    return bytes.toByteArray();
  }
}
