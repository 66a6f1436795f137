package org.rokdeepc.fmi.ssp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.fmi.xml.XmlElement;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/** An element of an SSP file that knows its place. Names are compared without their prefixes. */
public record SspElement(String file, XmlElement xml) {
  /** The root of a file that messages call {@code name}. No XML entity is resolved. */
  static SspElement read(Path path, String name, String root) {
    // Editors save in another encoding without changing the declaration, so the bytes decide.
    XmlElement xml = XmlElement.read(name, TextFiles.read(path));
    SspElement element = new SspElement(name, xml);
    if (!element.name().equals(root)) {
      throw new InvalidInputException(
          "%s starts with <%s>, not <%s>. Give the SSP file of that kind."
              .formatted(name, xml.name(), root));
    }
    return element;
  }

  /** The file and the line. */
  public String place() {
    return file + ", line " + xml.line();
  }

  public InvalidInputException error(String sentence) {
    return new InvalidInputException(place() + ": " + sentence);
  }

  /** Runs code whose errors concern this element, and puts its place in front of them. */
  public <T> T located(Supplier<T> work) {
    return Errors.at(place(), work);
  }

  String name() {
    return xml.name().substring(xml.name().indexOf(':') + 1);
  }

  String text(String attribute) {
    return xml.attributes().text(attribute).strip();
  }

  String required(String attribute) {
    return located(() -> xml.attributes().required(attribute));
  }

  boolean flag(String attribute) {
    return xml.attributes().flag(attribute);
  }

  OptionalDouble number(String attribute) {
    OptionalDouble number = xml.attributes().number(attribute);
    if (xml.attributes().has(attribute) && !Double.isFinite(number.orElse(Double.NaN))) {
      throw error("%s is '%s'. Give a number, such as 0.5.".formatted(attribute, text(attribute)));
    }
    return number;
  }

  List<SspElement> children() {
    return xml.children().stream().map(child -> new SspElement(file, child)).toList();
  }

  Optional<SspElement> child(String name) {
    return children().stream().filter(child -> child.name().equals(name)).findFirst();
  }

  /** The children of the child that holds a list, such as Connectors. */
  List<SspElement> list(String name) {
    return child(name).map(SspElement::children).orElse(List.of());
  }

  Stream<SspElement> descendants() {
    return children().stream()
        .flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
  }

  /** The units that this element defines. */
  Units units() {
    Units units = new Units();
    list("Units").forEach(unit -> units.define(unit.xml));
    return units;
  }
}
