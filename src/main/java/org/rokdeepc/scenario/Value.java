package org.rokdeepc.scenario;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.scenario.yaml.Node;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/**
 * One value of a scenario, to be read as the type that its key calls for. Whatever is read is also
 * noted as resolved, so the resolved scenario cannot leave out a setting.
 *
 * @param path the keys that lead to it: "plant.inputs[0].min"
 * @param resolved takes the value as it was understood
 */
record Value(Node node, String path, Consumer<Object> resolved, Findings findings) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?\\.?inf(inity)?");
  private static final int LONGEST_QUOTE = 60;

  boolean isList() {
    return node instanceof Node.Sequence;
  }

  boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  /** Whether the value is this word, which may stand in place of a number. */
  boolean readsAs(String word) {
    return node instanceof Node.Scalar && text().equalsIgnoreCase(word);
  }

  String text() {
    return noted(scalar("one value"));
  }

  /** A value for a variable of the plant. A list, for an array, is joined by spaces. */
  String variableText() {
    return isList() ? String.join(" ", items().stream().map(Value::variableText).toList()) : text();
  }

  double number() {
    double number = decimal("a number, such as 0.5 or 1e-3").doubleValue();
    if (Double.isInfinite(number)) {
      throw wrong("a smaller number");
    }
    return noted(number);
  }

  /** A number, where infinity stands for no limit. */
  double limit() {
    if (INFINITY.matcher(scalar("a number")).matches()) {
      return text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return number();
  }

  double positive() {
    if (number() <= 0) {
      throw wrong("a number above 0");
    }
    return number();
  }

  double nonNegative() {
    if (number() < 0) {
      throw wrong("0 or a number above it");
    }
    return number();
  }

  long wholeNumber() {
    try {
      return noted(decimal("a whole number").longValueExact());
    } catch (ArithmeticException e) {
      throw wrong("a whole number of at most 18 digits");
    }
  }

  int integer(int least, int most) {
    long number = wholeNumber();
    if (number < least || number > most) {
      throw wrong("a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  /** A whole number whose range is checked by what it is given to. */
  int integer() {
    long number = wholeNumber();
    if (number != (int) number) {
      throw wrong("a smaller number");
    }
    return (int) number;
  }

  boolean flag() {
    return switch (scalar("true or false").toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> noted(true);
      case "false", "no", "off" -> noted(false);
      default -> throw wrong("true or false");
    };
  }

  String choice(List<String> words) {
    String typed = scalar("one of " + String.join(", ", words));
    return noted(
        words.stream()
            .filter(typed::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    error("cannot be '%s'. %s".formatted(typed, Suggestions.hint(typed, words)))));
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> words = Stream.of(constants).map(Value::word).toList();
    return constants[words.indexOf(choice(words))];
  }

  /** How a constant is spelt in a scenario: SAME_ROW is same-row. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A path, from the folder of the value's origin. Backslashes separate folders on any system. */
  Path file() {
    String typed = scalar("a path");
    try {
      Path file = node.origin().folder().resolve(typed);
      if (!Files.exists(file)) {
        file = node.origin().folder().resolve(typed.replace('\\', '/'));
      }
      return noted(file);
    } catch (InvalidPathException e) {
      throw wrong("a path that this system allows");
    }
  }

  /** The entries of a list. A value on its own counts as a list of one. */
  List<Value> items() {
    List<Node> nodes = node instanceof Node.Sequence list ? list.items() : List.of(node);
    List<Object> slots = noted(new ArrayList<>(Collections.nCopies(nodes.size(), "")));
    List<Value> items = new ArrayList<>();
    for (Node item : nodes) {
      int index = items.size();
      String itemPath = isList() ? path + "[" + index + "]" : path;
      items.add(new Value(item, itemPath, entry -> slots.set(index, entry), findings));
    }
    return items;
  }

  /** One value for all channels, or a list with one for each. */
  List<Value> perChannel(int count, String kind) {
    List<Value> items = isList() ? items() : List.of(this);
    if (items.size() != 1 && items.size() != count) {
      throw error(
          "has %s numbers for %s %s%s. Give one number, or one per %s."
              .formatted(items.size(), count, kind, count == 1 ? "" : "s", kind));
    }
    return items.size() == 1 ? Collections.nCopies(count, items.get(0)) : items;
  }

  /** A mapping that may have these keys and no others. */
  Section section(String... keys) {
    return named().allowing(List.of(keys));
  }

  /** As {@link #section}, where a lone word stands for the value of the first key. */
  Section sectionOrWord(String... keys) {
    Node spelt =
        node instanceof Node.Scalar
            ? new Node.Mapping(Collections.singletonMap(keys[0], node), node.origin())
            : node;
    return new Value(spelt, path, resolved, findings).section(keys);
  }

  /** A mapping whose keys the user chooses. */
  Section named() {
    if (node instanceof Node.Empty) {
      return new Section(this, Collections.emptyMap());
    }
    if (node instanceof Node.Mapping mapping) {
      return new Section(this, mapping.entries());
    }
    throw wrong("keys with values, such as {key: value}");
  }

  /** Keeps a check until the plant is open. Its errors will name the place of this value. */
  void checkOnPlant(Consumer<PlantModel> check) {
    findings.plantChecks().add(model -> Errors.checkAt(place(), () -> check.accept(model)));
  }

  /** Runs code whose errors concern this value, and puts its place in front of them. */
  <T> T located(Supplier<T> work) {
    return Errors.at(place(), work);
  }

  /** The file, the line and the key. */
  String place() {
    return node.origin().place() + ": " + path;
  }

  /** An error whose sentence has this value's key as its subject. */
  InvalidInputException error(String predicate) {
    return new InvalidInputException(place() + " " + predicate);
  }

  void warn(String predicate) {
    findings.warnings().add(place() + " " + predicate);
  }

  InvalidInputException wrong(String wanted) {
    String found = isList() ? "a list" : isMapping() ? "a mapping" : "empty";
    if (node instanceof Node.Scalar scalar) {
      String text = scalar.text().replace('\n', ' ');
      found = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
      found = NUMBER.matcher(found).matches() ? found : "'" + found + "'";
    }
    return error("is " + found + ". Give " + wanted + ".");
  }

  private BigDecimal decimal(String wanted) {
    String text = scalar(wanted).strip().replace('\u2212', '-');
    if (text.length() > LONGEST_QUOTE || !NUMBER.matcher(text).matches()) {
      throw wrong(text.matches("[-+]?\\d+,\\d+") ? "a number with a decimal point" : wanted);
    }
    return new BigDecimal(text.replace("_", ""));
  }

  private String scalar(String wanted) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw wrong(wanted);
  }

  private <T> T noted(T value) {
    resolved.accept(value);
    return value;
  }
}
