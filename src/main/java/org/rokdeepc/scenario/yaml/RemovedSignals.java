package org.rokdeepc.scenario.yaml;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** When an override removes a signal, its reference or forecast and its weights go with it. */
public final class RemovedSignals {
  /** A list of the plant, and the mappings and lists that have an entry for each of its signals. */
  private record Kind(String list, List<String> dependants) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("plant.outputs", List.of("run.reference", "controller.weights.output")),
          new Kind("plant.disturbances", List.of("run.forecast")),
          new Kind(
              "plant.inputs", List.of("controller.weights.input", "controller.weights.inputRate")));

  private RemovedSignals() {}

  /**
   * A signal that is renamed or replaced keeps its entries, since they may be meant for the new
   * one.
   */
  public static Node follow(Node before, Node after) {
    Node tree = after;
    for (Kind kind : KINDS) {
      List<String> was = names(before, kind.list());
      List<String> kept = names(after, kind.list());
      if (kept.size() < was.size() && was.containsAll(kept)) {
        for (String path : kind.dependants()) {
          Optional<Node> entries = tree.find(path);
          if (entries.isPresent()) {
            Node fewer = keeping(entries.get(), was, kept, after.origin());
            tree = Overrides.set(tree, path, fewer, after.origin());
          }
        }
      }
    }
    return tree;
  }

  private static Node keeping(Node node, List<String> was, List<String> kept, Origin origin) {
    if (node instanceof Node.Sequence list && list.items().size() == was.size()) {
      return new Node.Sequence(
          kept.stream().map(name -> list.items().get(was.indexOf(name))).toList(), list.origin());
    }
    if (!(node instanceof Node.Mapping whole)) {
      return node;
    }
    Node.Mapping fewer = whole;
    for (String name : was) {
      if (!kept.contains(name) && whole.entries().containsKey(name)) {
        fewer = fewer.with(name, new Node.Empty(origin));
      }
    }
    return fewer;
  }

  private static List<String> names(Node tree, String path) {
    return tree.find(path).stream()
        .flatMap(
            node -> node instanceof Node.Sequence list ? list.items().stream() : Stream.of(node))
        .filter(item -> !(item instanceof Node.Empty))
        .map(Overrides::nameOf)
        .toList();
  }
}
