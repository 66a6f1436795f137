package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.scenario.yaml.Node;
import org.rokdeepc.scenario.yaml.Origin;
import org.rokdeepc.scenario.yaml.Overrides;
import org.rokdeepc.scenario.yaml.RemovedSignals;
import org.rokdeepc.scenario.yaml.YamlReader;
import org.rokdeepc.support.InvalidInputException;

/**
 * A scenario as written, with the overrides given so far. Immutable, so that one file can be the
 * source of many variants. Errors are {@link InvalidInputException}s that name file, line and key.
 */
public final class ScenarioSource {
  private static final int MOST_CHARACTERS = 3_000_000;
  private static final Path WORKING_FOLDER = Path.of("");

  final Path file;
  private final Node.Mapping tree;

  /** Opens a plant that takes the place of an FMU. */
  final Optional<Function<Wiring, PlantModel>> ownPlant;

  private ScenarioSource(Path file, Node tree, Optional<Function<Wiring, PlantModel>> ownPlant) {
    this.ownPlant = ownPlant;
    if (!(tree instanceof Node.Mapping mapping)) {
      throw new InvalidInputException(
          file + " is not a scenario. One is YAML with the keys plant, data, controller and run.");
    }
    this.file = file;
    this.tree = mapping;
  }

  public static ScenarioSource read(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".fmu")) {
      throw new InvalidInputException(
          file + " is an FMU, not a scenario. 'rokdeepc init' writes a scenario for it.");
    }
    if (DesignFile.isDesign(file)) {
      throw new InvalidInputException(
          file
              + " is a design, not a scenario. Name it in one, as controller: {type: saved, file: ...}.");
    }
    if (file.toFile().length() > MOST_CHARACTERS) {
      throw new InvalidInputException(
          file + " is over 3 MB, too large for a scenario. Keep long tables in CSV files.");
    }
    return parse(TextFiles.read(file), file);
  }

  /** The scenario that a file with this text and this path would be. */
  public static ScenarioSource parse(String text, Path file) {
    Path parent = file.getParent();
    Path folder = parent == null ? WORKING_FOLDER : parent;
    return new ScenarioSource(
        file,
        YamlReader.read(text, line -> new Origin(file + ", line " + line, folder, false)),
        Optional.empty());
  }

  /** A scenario that a program wrote, and whose lines mean nothing to its user. */
  public static ScenarioSource unnamed(String text, Path folder) {
    Origin origin = new Origin("the scenario", folder, false);
    return new ScenarioSource(
        Path.of("scenario"), YamlReader.read(text, line -> origin), Optional.empty());
  }

  /** With this plant in place of an FMU. */
  public ScenarioSource on(Function<Wiring, PlantModel> plant) {
    return new ScenarioSource(file, with("plant.fmu=null", "the plant").tree, Optional.of(plant));
  }

  /**
   * With one value replaced, added, or removed by {@code null}. A path in the value is relative to
   * the working directory.
   *
   * @param assignment key.path=value, with the value in YAML
   * @param place what an error in it is blamed on, such as "--set"
   */
  public ScenarioSource with(String assignment, String place) {
    Origin origin = new Origin(place, WORKING_FOLDER, true);
    int equals = assignment.indexOf('=');
    String path = assignment.substring(0, Math.max(equals, 0)).strip();
    if (path.isEmpty()) {
      throw origin.error(
          "'%s' is not key.path=value. Write, for example, controller.horizon=8."
              .formatted(assignment));
    }
    // Only what looks like YAML is parsed, so that a file name may hold a colon or a hash.
    String text = assignment.substring(equals + 1).strip();
    Node value =
        text.matches("(?s)[\\[{'\"].*|null|~|")
            ? YamlReader.read(text, line -> new Origin(place + " " + path, WORKING_FOLDER, true))
            : new Node.Scalar(text, origin);
    return new ScenarioSource(
        file, RemovedSignals.follow(tree, Overrides.set(tree, path, value, origin)), ownPlant);
  }

  public ScenarioSource withSeed(long seed) {
    return with("run.seed=" + seed, "the seed");
  }

  /** For each entry of {@code compare}, in order, this scenario with that entry's controller. */
  public Map<String, ScenarioSource> compared() {
    Map<String, ScenarioSource> variants = new LinkedHashMap<>();
    Node none = new Node.Empty(tree.origin());
    Node base = tree.entries().getOrDefault("controller", none);
    if (tree.entries().get("compare") instanceof Node.Mapping compare) {
      for (Map.Entry<String, Node> entry : compare.entries().entrySet()) {
        Node override = entry.getValue();
        Node merged =
            override instanceof Node.Empty ? base : Overrides.merge("controller", base, override);
        Node variant = tree.with("controller", merged).with("compare", none);
        variants.put(entry.getKey(), new ScenarioSource(file, variant, ownPlant));
      }
    }
    return variants;
  }

  /** Checks every setting and fills in the defaults. */
  public Scenario resolve() {
    return Scenario.read(this, tree);
  }
}
