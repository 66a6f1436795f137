package org.rokdeepc.scenario.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.support.Suggestions;

/** Lays values over a scenario: one at a key path, or a whole mapping over another. */
public record Overrides(String path, Node value, Origin origin) {
  /** The mappings whose keys are names of variables, which may hold dots themselves. */
  private static final Set<String> KEYED_BY_VARIABLE =
      Set.of("startValues", "reference", "forecast", "columns", "set", "coefficients");

  private static final Pattern FIRST_KEY = Pattern.compile("[^.\\[]+");
  private static final Pattern INDEX = Pattern.compile("(\\d{1,9})(?=$|[.\\[])|\\[(\\d{1,9})]");

  /** The tree with the value at a path such as plant.inputs.Ud_ref.max or run.events[0].time. */
  public static Node set(Node root, String path, Node value, Origin origin) {
    return new Overrides(path, value, origin).setBelow(root, "", path);
  }

  /** The mappings of a key are merged entry by entry; any other value replaces the one below it. */
  public static Node merge(String key, Node base, Node override) {
    if (override instanceof Node.Scalar scalar) {
      return new Node.Scalar(scalar.text(), scalar.origin().asOverride());
    }
    if (!(override instanceof Node.Mapping upper)) {
      return override;
    }
    Map<String, Node> merged = new LinkedHashMap<>(entriesOf(base, key));
    upper
        .entries()
        .forEach(
            (name, entry) ->
                merged.put(name, merge(name, merged.getOrDefault(name, entry), entry)));
    return new Node.Mapping(merged, upper.origin());
  }

  private Node setBelow(Node node, String key, String rest) {
    if (rest.isEmpty()) {
      return value;
    }
    if (node instanceof Node.Sequence list) {
      return setInList(list, key, rest);
    }
    if (node instanceof Node.Empty && INDEX.matcher(rest).lookingAt()) {
      return setInList(new Node.Sequence(List.of(), origin), key, rest);
    }
    Node.Mapping mapping = new Node.Mapping(entriesOf(node, key), node.origin());
    String next =
        longestPrefix(rest, mapping.entries().keySet()).orElseGet(() -> newKey(key, rest));
    if (key.equals("compare") && value instanceof Node.Empty && next.equals(rest)) {
      // An entry without a value would be the scenario's own controller.
      Map<String, Node> others = new LinkedHashMap<>(mapping.entries());
      others.remove(next);
      return new Node.Mapping(others, mapping.origin());
    }
    Node child = mapping.entries().getOrDefault(next, new Node.Empty(origin));
    if (child instanceof Node.Empty && value instanceof Node.Empty && next.equals(rest)) {
      return mapping.with(next, child);
    }
    return mapping.with(next, setBelow(child, next, after(rest, next)));
  }

  private Node setInList(Node.Sequence list, String key, String rest) {
    List<Node> items = new ArrayList<>(list.items());
    List<String> names = items.stream().map(Overrides::nameOf).toList();
    Optional<String> name = longestPrefix(rest, names);
    Matcher number = INDEX.matcher(rest);
    if (name.isEmpty() && !number.lookingAt()) {
      List<String> known = names.stream().filter(other -> !other.isEmpty()).toList();
      String hint =
          known.isEmpty()
              ? "Give its number, counted from 0."
              : Suggestions.hint(newKey(key, rest), known);
      throw origin.error("%s names no entry of %s. %s".formatted(path, key, hint));
    }
    String step = name.orElseGet(number::group);
    int index =
        name.isPresent() ? names.indexOf(step) : Integer.parseInt(step.replaceAll("\\D", ""));
    if (index > items.size()) {
      throw origin.error(
          "%s lies past the end of %s. Count from 0; number %s adds an entry."
              .formatted(path, key, items.size()));
    }
    if (index == items.size()) {
      items.add(new Node.Empty(origin));
    }
    items.set(index, setBelow(items.get(index), key, after(rest, step)));
    items.removeIf(Node.Empty.class::isInstance);
    return new Node.Sequence(List.copyOf(items), list.origin());
  }

  /** Spells out the short forms, such as "kernel: gaussian", so that a key can be added. */
  private static Map<String, Node> entriesOf(Node node, String key) {
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries();
    }
    return switch (node instanceof Node.Scalar ? key : "") {
      case "inputs", "outputs", "disturbances" -> Map.of("name", node);
      case "kernel", "excitation" -> Map.of("type", node);
      case "solver" -> Map.of("algorithm", node);
      case "lowRank" -> Map.of("use", node);
      default -> Map.of();
    };
  }

  static String nameOf(Node item) {
    Node name = item instanceof Node.Mapping mapping ? mapping.entries().get("name") : item;
    return name instanceof Node.Scalar scalar && !scalar.text().matches("[-+.\\d].*")
        ? scalar.text()
        : "";
  }

  private static Optional<String> longestPrefix(String rest, Collection<String> names) {
    return names.stream()
        .filter(name -> !name.isEmpty())
        .filter(
            name -> rest.equals(name) || rest.startsWith(name + ".") || rest.startsWith(name + "["))
        .max(Comparator.comparingInt(String::length));
  }

  private static String newKey(String parent, String rest) {
    Matcher first = FIRST_KEY.matcher(rest);
    return KEYED_BY_VARIABLE.contains(parent) || !first.lookingAt() ? rest : first.group();
  }

  private static String after(String rest, String step) {
    String tail = rest.substring(step.length());
    return tail.startsWith(".") ? tail.substring(1) : tail;
  }
}
