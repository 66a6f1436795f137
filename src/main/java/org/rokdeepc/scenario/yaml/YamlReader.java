package org.rokdeepc.scenario.yaml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.support.InvalidInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses YAML, and thereby JSON, into {@link Node}s that know their lines. */
public final class YamlReader {
  /** Both limits count what aliases expand to, and so stop one that contains itself. */
  private static final int MOST_VALUES = 500_000;

  private static final int MOST_DEPTH = 30;
  private static final List<Integer> TAB_WIDTHS = List.of(2, 4, 8);
  private static final Pattern TABBED_INDENT = Pattern.compile("(?m)^ *\t[ \t]*(?=[^\\s#])");
  private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private final IntFunction<Origin> originOfLine;
  private int valueCount;

  private YamlReader(IntFunction<Origin> originOfLine) {
    this.originOfLine = originOfLine;
  }

  /** Tabs may indent, as long as the text means the same at every usual tab width. */
  public static Node read(String text, IntFunction<Origin> originOfLine) {
    String spaced = text.replace('\u00A0', ' ');
    boolean isJson = JSON_START.matcher(spaced).lookingAt();
    if (isJson) {
      // The one escape of JSON that YAML 1.1 lacks.
      spaced = ESCAPE.matcher(spaced).replaceAll(e -> e.group(1).equals("/") ? "/" : "$0");
    }
    Matcher tab = TABBED_INDENT.matcher(spaced);
    if (isJson || !tab.find()) {
      return new YamlReader(originOfLine).parse(spaced.replace('\t', ' '));
    }
    Map<Object, Node> readings = new HashMap<>();
    String trouble = "its width decides what the file means";
    for (int width : TAB_WIDTHS) {
      try {
        Node node = new YamlReader(originOfLine).parse(expandTabs(spaced, width));
        readings.put(node.plain(), node);
      } catch (InvalidInputException e) {
        trouble = "the file cannot be read so";
      }
    }
    if (readings.size() == 1) {
      return readings.values().iterator().next();
    }
    int line = 1 + (int) spaced.chars().limit(tab.start()).filter(c -> c == '\n').count();
    throw originOfLine
        .apply(line)
        .error("this line is indented with a tab, and " + trouble + ". Indent with spaces.");
  }

  private static String expandTabs(String text, int width) {
    StringBuilder expanded = new StringBuilder();
    int column = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      String piece = c == '\t' ? " ".repeat(width - column % width) : String.valueOf(c);
      expanded.append(piece);
      column = c == '\n' ? 0 : column + piece.length();
    }
    return expanded.toString();
  }

  private Node parse(String text) {
    Origin start = originOfLine.apply(1);
    try {
      var root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
      return root == null ? new Node.Empty(start) : convert(root, start, 0);
    } catch (MarkedYAMLException e) {
      throw syntaxError(e);
    } catch (YAMLException e) {
      throw start.error("this cannot be read as YAML: " + e.getMessage());
    }
  }

  private InvalidInputException syntaxError(MarkedYAMLException e) {
    Mark context = e.getContextMark();
    String begun =
        context == null || context.getLine() == e.getProblemMark().getLine()
            ? ""
            : ", %s from line %s".formatted(e.getContext(), context.getLine() + 1);
    String remedy =
        e.getProblem().contains("escape")
            ? "Put a path with backslashes in single quotes."
            : "Check the indentation, the brackets and the space after each colon.";
    return origin(e.getProblemMark())
        .error("not valid YAML (%s%s). %s".formatted(e.getProblem().strip(), begun, remedy));
  }

  private Node convert(org.yaml.snakeyaml.nodes.Node node, Origin origin, int depth) {
    if (++valueCount > MOST_VALUES || depth > MOST_DEPTH) {
      throw origin.error("there are too many values. Keep long tables in CSV files.");
    }
    if (node instanceof MappingNode mapping) {
      return convertMapping(mapping, origin, depth);
    }
    if (node instanceof SequenceNode sequence) {
      List<Node> items = new ArrayList<>();
      for (var item : sequence.getValue()) {
        items.add(convert(item, origin(item.getStartMark()), depth + 1));
      }
      return new Node.Sequence(List.copyOf(items), origin);
    }
    return node.getTag().equals(Tag.NULL)
        ? new Node.Empty(origin)
        : new Node.Scalar(((ScalarNode) node).getValue(), origin);
  }

  private Node convertMapping(MappingNode mapping, Origin origin, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Mark mark = tuple.getKeyNode().getStartMark();
      if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
        throw origin(mark).error("a key must be a name. Put quotes around one with brackets.");
      }
      Node value = convert(tuple.getValueNode(), origin(mark), depth + 1);
      Integer earlier = lines.put(key.getValue(), mark.getLine() + 1);
      if (earlier != null) {
        throw origin(mark)
            .error(
                "'%s' is given twice, first on line %s. Keep one."
                    .formatted(key.getValue(), earlier));
      }
      if (key.getTag().equals(Tag.MERGE)) {
        // Of several mappings, the earlier wins.
        for (Node each : value instanceof Node.Sequence list ? list.items() : List.of(value)) {
          if (!(each instanceof Node.Mapping merged)) {
            throw origin(mark).error("'<<' merges mappings. Write <<: *a, or <<: [*a, *b].");
          }
          merged.entries().forEach(entries::putIfAbsent);
        }
      } else {
        entries.put(key.getValue(), value);
      }
    }
    return new Node.Mapping(entries, origin);
  }

  private Origin origin(Mark mark) {
    return originOfLine.apply(mark.getLine() + 1);
  }
}
