package org.rokdeepc.scenario.yaml;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes resolved settings as YAML that reads back to exactly the same values. */
public final class YamlWriter {
  /** Stands for the value of a key that is not to be written. */
  public static final Object LEFT_OUT = new Object();

  /** A list or a mapping that is wider than this takes a line for each entry. */
  private static final int WIDEST_INLINE = 80;

  private static final int EXACT_DIGITS = 17;
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile("(?!(?i:null)$)-?[\\w./][\\w./+-]*");

  private static final Resolver RESOLVER = new Resolver();

  private final Path folder;

  private YamlWriter(Path folder) {
    this.folder = real(folder);
  }

  /** Paths are written relative to the folder in which the text will lie. */
  public static String write(Map<String, Object> settings, Path folder) {
    return emit(new YamlWriter(folder).node(settings, 0));
  }

  /** The file and its sections are always laid out as blocks. */
  private Node node(Object value, int depth) {
    if (value instanceof Map<?, ?> map) {
      List<NodeTuple> entries =
          map.entrySet().stream()
              .filter(entry -> !LEFT_OUT.equals(entry.getValue()))
              .map(
                  entry ->
                      new NodeTuple(node(entry.getKey(), depth), node(entry.getValue(), depth + 1)))
              .toList();
      return laidOut(new MappingNode(Tag.MAP, entries, FlowStyle.FLOW), depth);
    }
    if (value instanceof List<?> list) {
      List<Node> items = list.stream().map(item -> node(item, depth + 1)).toList();
      return laidOut(new SequenceNode(Tag.SEQ, items, FlowStyle.FLOW), depth);
    }
    if (value instanceof Double number) {
      return scalar(number(number));
    }
    return scalar(value instanceof Path path ? relative(path) : value.toString());
  }

  private static Node laidOut(CollectionNode<?> node, int depth) {
    if (depth < 2 || emit(node).strip().length() > WIDEST_INLINE) {
      node.setFlowStyle(FlowStyle.BLOCK);
    }
    return node;
  }

  /** The reader takes a word as it is spelled, so one that looks like a number needs no quotes. */
  private static Node scalar(String word) {
    boolean plain = NEEDS_NO_QUOTES.matcher(word).matches();
    Tag tag = RESOLVER.resolve(NodeId.scalar, word, plain);
    return new ScalarNode(
        tag, word, null, null, plain ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
  }

  private static String emit(Node node) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(node, text);
    return text.toString();
  }

  /** YAML 1.1 readers take an exponent for a number only after a point, and with a sign. */
  public static String number(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    String plain = decimal.toPlainString();
    return plain.length() <= EXACT_DIGITS
        ? plain
        : Double.toString(value).replaceFirst("E(?=\\d)", "e+").replace('E', 'e');
  }

  /** A word as it may stand in YAML that is put together as text. */
  public static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : emit(scalar(word)).strip();
  }

  /** One short value, on one line. */
  public static String inline(Object value) {
    return emit(new YamlWriter(Path.of("")).node(value, 2)).strip();
  }

  /** Files that share no folder with the text are not going to move with it. */
  private String relative(Path path) {
    Path file = real(path);
    boolean related =
        folder.getNameCount() > 0 && file.startsWith(folder.getRoot().resolve(folder.getName(0)));
    return (related ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }

  /** Without symbolic links, since ".." leads elsewhere from one. The path need not exist yet. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
