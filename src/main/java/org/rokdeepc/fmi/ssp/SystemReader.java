package org.rokdeepc.fmi.ssp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.fmi.files.Archive;
import org.rokdeepc.fmi.ssp.SystemStructure.Component;
import org.rokdeepc.fmi.ssp.SystemStructure.Connection;
import org.rokdeepc.fmi.ssp.SystemStructure.Connector;
import org.rokdeepc.fmi.ssp.SystemStructure.Owner;
import org.rokdeepc.support.InvalidInputException;

/** Reads an .ssp or .ssd file, and those that it refers to, into one flat structure. */
public final class SystemReader {
  private static final String DEFAULT_SYSTEM = "SystemStructure.ssd";
  private static final int MOST_ELEMENTS = 1000;
  private static final int MOST_LEVELS = 20;

  /** Where OMSimulator and libcosim note their fixed steps. */
  private static final Map<String, String> STEP_NOTES =
      Map.of("FixedStepMaster", "stepSize", "FixedStepAlgorithm", "baseStepSize");

  private final Path scratch;
  private final UnaryOperator<Path> unpackFmu;
  private final Map<Path, Path> archives = new HashMap<>();
  private final Set<String> elements = new HashSet<>();
  private final List<Component> components = new ArrayList<>();
  private final Map<String, Connector> connectors = new LinkedHashMap<>();
  private final List<Connection> connections = new ArrayList<>();
  private final List<Parameter> parameters = new ArrayList<>();

  private SystemReader(Path scratch, UnaryOperator<Path> unpackFmu) {
    this.scratch = scratch;
    this.unpackFmu = unpackFmu;
  }

  /** Whether the file's name says that it is a system. */
  public static boolean isSystem(Path file) {
    return Document.hasExtension(file, ".ssp") || Document.hasExtension(file, ".ssd");
  }

  /** A file and, if it is an .ssd file, all that it refers to, however indirectly. */
  public static Set<Path> parts(Path file) {
    Set<Path> parts = new LinkedHashSet<>();
    addParts(file.toAbsolutePath().normalize(), parts);
    return parts;
  }

  private static void addParts(Path file, Set<Path> parts) {
    if (parts.add(file) && Document.hasExtension(file, ".ssd") && Files.isRegularFile(file)) {
      Document.read(file, file.toString(), Optional.empty())
          .sources()
          .forEach(part -> addParts(part, parts));
    }
  }

  /**
   * Reads a system, with archives unpacked below {@code scratch}.
   *
   * @param unpackFmu is given each component's FMU, and returns the folder of its contents
   */
  public static SystemStructure read(Path file, Path scratch, UnaryOperator<Path> unpackFmu) {
    SystemReader reader = new SystemReader(scratch, unpackFmu);
    Document document = reader.open(file, DEFAULT_SYSTEM, Optional.empty());
    SspElement system = document.system();
    reader.addSystem(document, system, "", 0);
    if (reader.components.isEmpty()) {
      throw system.error("the system has no FMU. Add an <ssd:Component>.");
    }
    Optional<SspElement> experiment = document.root().child("DefaultExperiment");
    return new SystemStructure(
        document.root().xml().attributes(),
        (system.text("description") + " " + document.root().text("description")).strip(),
        experiment.map(e -> e.number("startTime")).orElse(OptionalDouble.empty()),
        experiment.map(e -> e.number("stopTime")).orElse(OptionalDouble.empty()),
        notedStep(document.root()),
        reader.components,
        reader.connectors,
        reader.connections,
        reader.parameters);
  }

  private static OptionalDouble notedStep(SspElement root) {
    return root.descendants()
        .filter(element -> STEP_NOTES.containsKey(element.name()))
        .flatMapToDouble(note -> note.number(STEP_NOTES.getOrDefault(note.name(), "")).stream())
        .filter(step -> step > 0)
        .min();
  }

  private Document open(Path file, String variant, Optional<Path> archive) {
    if (!Document.hasExtension(file, ".ssp")) {
      return Document.read(file, String.valueOf(file.getFileName()), archive);
    }
    Path folder = archives.get(file);
    if (folder == null) {
      folder = scratch.resolve("ssp" + archives.size());
      Archive.unpack(file, folder, "an SSP file", DEFAULT_SYSTEM);
      archives.put(file, folder);
    }
    Path ssd = folder.resolve(variant);
    if (!variant.matches("[^/\\\\:]+") || !Files.isRegularFile(ssd)) {
      throw new InvalidInputException("the archive has no '" + variant + "' at its top.");
    }
    return Document.read(ssd, variant, Optional.of(folder));
  }

  /** A system's bindings come after those of its elements, since they win over them. */
  private void addSystem(Document document, SspElement system, String path, int level) {
    if (level > MOST_LEVELS) {
      throw system.error(
          "systems are nested more than %s deep. Check whether one contains itself."
              .formatted(MOST_LEVELS));
    }
    addConnectors(document, system, path, level == 0 ? Owner.SYSTEM : Owner.SUBSYSTEM);
    for (SspElement element : system.list("Elements")) {
      String name = path + element.required("name");
      if (!elements.add(name)) {
        throw element.error("a second element is named '" + name + "'. Rename one.");
      }
      if (elements.size() > MOST_ELEMENTS) {
        throw element.error("a system may have at most " + MOST_ELEMENTS + " elements.");
      }
      switch (element.name()) {
        case "System" -> addSystem(document, element, name + ".", level + 1);
        case "Component" -> addComponent(document, element, name, level);
        default ->
            throw element.error(
                "'%s' is a %s, which is not supported. Connect the components directly."
                    .formatted(name, element.name()));
      }
    }
    system.list("Connections").forEach(connection -> addConnection(connection, path));
    parameters.addAll(new Bindings(document, Optional.empty()).of(system, path));
  }

  private void addComponent(Document document, SspElement element, String name, int level) {
    String source = element.text("source");
    if (source.isEmpty() || source.startsWith("#")) {
      throw element.error(
          "'%s' has no file as its source, which is not supported. Give it an FMU."
              .formatted(name));
    }
    String type = element.text("type");
    if (!type.matches("|application/x-(fmu-sharedlibrary|ssp-definition|ssp-package)")) {
      throw element.error(
          "'%s' is of the type '%s', which is not supported. Export it as an FMU."
              .formatted(name, type));
    }
    Path file = document.source(element);
    Path folder;
    if (isSystem(file)) {
      String variant = source.contains("#") ? source.replaceFirst(".*#", "") : DEFAULT_SYSTEM;
      Document inner = element.located(() -> open(file, variant, document.archive()));
      addSystem(inner, inner.system(), name + ".", level + 1);
      // The component may give a unit that the system's own connector leaves out.
      for (Connector outer : connectorsOf(document, element, name + ".", Owner.SUBSYSTEM)) {
        connectors.computeIfPresent(
            outer.name(),
            (key, own) -> own.unit().isEmpty() && !outer.unit().isEmpty() ? outer : own);
      }
      folder = inner.file().resolveSibling("");
    } else {
      folder = element.located(() -> unpackFmu.apply(file));
      components.add(new Component(name, file, element.text("implementation"), element));
      addConnectors(document, element, name + ".", Owner.COMPONENT);
    }
    parameters.addAll(new Bindings(document, Optional.of(folder)).of(element, name + "."));
  }

  private void addConnectors(Document document, SspElement element, String path, Owner owner) {
    connectorsOf(document, element, path, owner).forEach(it -> connectors.put(it.name(), it));
  }

  private static List<Connector> connectorsOf(
      Document document, SspElement element, String path, Owner owner) {
    List<Connector> all = new ArrayList<>();
    for (SspElement connector : element.list("Connectors")) {
      String name = path + connector.required("name");
      Optional<SspElement> type =
          connector.children().stream()
              .filter(child -> !child.name().matches("ConnectorGeometry|Annotations|Dimension"))
              .findFirst();
      all.add(
          new Connector(
              name,
              owner,
              connector.text("kind"),
              type.map(SspElement::name).orElse("Real"),
              type.map(typed -> typed.text("unit")).orElse(""),
              document.units(),
              connector.text("description")));
    }
    return all;
  }

  /** Which end is the start says nothing in SSP: the connectors' kinds give the direction. */
  private void addConnection(SspElement element, String path) {
    if (Stream.of("startIndices", "endIndices").anyMatch(key -> !element.text(key).isEmpty())) {
      throw element.error(
          "indices on a connection are not supported. Connect elements by name, such as 'A[1]'.");
    }
    String start = end(element, "start", path);
    String end = end(element, "end", path);
    boolean reversed = gives(element, "end", end) && !gives(element, "start", start);
    connections.add(
        new Connection(
            reversed ? end : start, reversed ? start : end, Transformation.of(element), element));
  }

  private static String end(SspElement connection, String side, String path) {
    String element = connection.text(side + "Element");
    return path
        + (element.isEmpty() ? "" : element + ".")
        + connection.required(side + "Connector");
  }

  /** Within a system, values come from its own inputs and from its elements' outputs. */
  private boolean gives(SspElement connection, String side, String name) {
    Connector connector = connectors.get(name);
    return connector != null && connector.leadsIn() == connection.text(side + "Element").isEmpty();
  }
}
