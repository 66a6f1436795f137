package org.rokdeepc.fmi.system;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Declaration;
import org.rokdeepc.fmi.Declaration.Details;
import org.rokdeepc.fmi.Declaration.Dimension;
import org.rokdeepc.fmi.Declaration.Role;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.ModelHeader;
import org.rokdeepc.fmi.ParameterFile;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.ssp.Parameter;
import org.rokdeepc.fmi.ssp.SystemStructure;
import org.rokdeepc.fmi.ssp.SystemStructure.Connection;
import org.rokdeepc.fmi.ssp.SystemStructure.Connector;
import org.rokdeepc.fmi.ssp.SystemStructure.Owner;
import org.rokdeepc.fmi.system.CouplingOrder.Feedthrough;
import org.rokdeepc.fmi.system.SystemLaunch.Address;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.support.InvalidInputException;

/**
 * The variables of a system, with value references of its own: those of its components as {@code
 * component.variable}, and the connectors of the systems themselves.
 */
final class SystemVariables {
  private final SystemStructure structure;
  private final List<ModelDescription> models;

  /** By value reference. */
  final List<Address> addresses = new ArrayList<>();

  private final List<Declaration> declarations = new ArrayList<>();
  private final Map<Integer, Set<Integer>> dependencies = new HashMap<>();

  /** By name. They may be changed. */
  final Map<String, String> startValues = new LinkedHashMap<>();

  private Units units = new Units();

  SystemVariables(SystemStructure structure, List<ModelDescription> models) {
    this.structure = structure;
    this.models = models;
    for (int component = 0; component < models.size(); component++) {
      addComponent(component);
    }
    ModelDescription ofComponents = describe();
    for (Connector connector : structure.connectors().values()) {
      if (connector.owner() != Owner.COMPONENT) {
        addConnector(connector, ofComponents);
      }
    }
    ModelDescription unsized = describe();
    List<Parameter> sizes =
        structure.parameters().stream()
            .filter(bound -> unsized.find(bound.name()).filter(SystemVariables::isSize).isPresent())
            .toList();
    startValues.putAll(ParameterFile.values(sizes, unsized, SystemVariables::own, warning -> {}));
  }

  /** Applies the bindings, once the connections have told what each connector measures in. */
  void bind(Function<Variable, Quantity> inSystem, Consumer<String> warnings) {
    ModelDescription sized = describe();
    startValues.putAll(ParameterFile.values(settable(sized, warnings), sized, inSystem, warnings));
  }

  private static boolean isSize(Variable variable) {
    return variable.causality() == Causality.STRUCTURAL_PARAMETER && variable.acceptsStartValue();
  }

  static Quantity own(Variable variable) {
    return Declaration.of(variable).quantity();
  }

  /** With the start values as they stand, so that bound structural parameters size the arrays. */
  ModelDescription describe() {
    Map<String, String> root = new HashMap<>(structure.root().values());
    root.put("modelName", structure.root().text("name"));
    root.put("description", structure.description());
    root.put("fmiVersion", versions());
    boolean varies = models.stream().allMatch(SystemVariables::takesAnyStep);
    ModelHeader header =
        new ModelHeader(
            FmiVersion.FMI_3,
            new Attributes(root),
            Map.of(
                InterfaceType.CO_SIMULATION,
                new Attributes(Map.of("canHandleVariableCommunicationStepSize", "" + varies))),
            new ModelDescription.DefaultExperiment(
                structure.startTime(), structure.stopTime(), stepSize(), OptionalDouble.empty()),
            models.stream().mapToInt(ModelDescription::continuousStateCount).sum(),
            new Binaries.Sources(List.of(), false, ""),
            List.of(),
            Set.of(),
            Map.of(),
            units);
    return header.describe(declarations.stream().map(this::withStart).toList());
  }

  /** Changes the declarations of the variable with this value reference, and of its aliases. */
  void change(Map<Integer, UnaryOperator<Declaration>> changes) {
    declarations.replaceAll(
        old -> changes.getOrDefault(old.valueReference(), UnaryOperator.identity()).apply(old));
  }

  boolean isConnector(Variable variable) {
    return addresses.get(reference(variable)).isConnector();
  }

  /** Dymola's co-simulation feels a jump of an input at once only if a value is read after it. */
  boolean needsReadAfterSet(Variable variable) {
    if (isConnector(variable) || variable.causality() != Causality.INPUT) {
      return false;
    }
    ModelDescription model = model(variable);
    return model.fmiVersion() == FmiVersion.FMI_2 && model.generationTool().startsWith("Dymola");
  }

  private ModelDescription model(Variable variable) {
    return models.get(addresses.get(reference(variable)).component());
  }

  /** Whether setting one variable changes another without a step. */
  Feedthrough feeds(Variable set, Variable read) {
    if (reference(set) == reference(read)) {
      return Feedthrough.DECLARED;
    }
    if (isConnector(set)
        || addresses.get(reference(set)).component() != addresses.get(reference(read)).component()
        || set.causality() != Causality.INPUT
        || (read.causality() != Causality.OUTPUT && read.causality() != Causality.LOCAL)) {
      return Feedthrough.NONE;
    }
    Set<Integer> declared = dependencies.get(reference(read));
    if (declared == null) {
      // FMI 3.0's co-simulation may refuse to be asked between two steps, so it is not tried.
      ModelDescription model = model(read);
      boolean strict =
          model.fmiVersion() == FmiVersion.FMI_3
              && model.interfaceTypes().contains(InterfaceType.CO_SIMULATION);
      return strict ? Feedthrough.NONE : Feedthrough.POSSIBLE;
    }
    return declared.contains(reference(set)) ? Feedthrough.DECLARED : Feedthrough.NONE;
  }

  /** The value references of the variables on which some output says that it depends. */
  Set<Integer> feedingOutputs() {
    return dependencies.values().stream().flatMap(Set::stream).collect(toSet());
  }

  static int reference(Variable variable) {
    return Declaration.of(variable).valueReference();
  }

  private void addComponent(int component) {
    ModelDescription model = models.get(component);
    String prefix = structure.components().get(component).name() + ".";
    Map<Address, Integer> references = new HashMap<>();
    // FMI 2.0 names a variable by its position from 1, and FMI 3.0 by its value reference.
    Map<Long, Integer> byKey = new HashMap<>();
    List<Integer> own = new ArrayList<>();
    for (Variable variable : model.variables()) {
      Address address = new Address(component, Declaration.slot(variable, model.fmiVersion()));
      own.add(references.computeIfAbsent(address, this::add));
      boolean byPosition = model.fmiVersion() == FmiVersion.FMI_2;
      byKey.put(byPosition ? own.size() : variable.valueReference(), own.get(own.size() - 1));
    }
    for (int i = 0; i < own.size(); i++) {
      Declaration declared = Declaration.of(model.variables().get(i));
      List<Dimension> dimensions =
          declared.dimensions().stream()
              .map(
                  d -> d.isReference() ? new Dimension(byKey.getOrDefault(d.value(), -1), true) : d)
              .toList();
      declarations.add(declared.moved(prefix + declared.name(), own.get(i), dimensions));
    }
    ModelHeader header = ModelHeader.of(model);
    Function<Long, Integer> moved = key -> byKey.getOrDefault(key, -1);
    header
        .dependencies()
        .forEach(
            (output, keys) ->
                dependencies.put(moved.apply(output), keys.stream().map(moved).collect(toSet())));
    units = units.over(header.units());
  }

  private int add(Address address) {
    addresses.add(address);
    return addresses.size() - 1;
  }

  /** A connector has the type and the size of the variables that it is connected to. */
  private void addConnector(Connector connector, ModelDescription ofComponents) {
    if (ofComponents.find(connector.name()).isPresent()) {
      throw new InvalidInputException(
          "'%s' names both a connector and a component's variable. Rename the connector."
              .formatted(connector.name()));
    }
    Optional<Variable> like = nearestVariable(connector.name(), ofComponents);
    Details details =
        Details.of(
            like.map(variable -> variable.type().label()).orElse(connector.type()),
            connector.description(),
            like.map(Variable::enumerationItems).orElse(Map.of()));
    boolean fixed = connector.isParameter() || connector.kind().equals("constant");
    Causality causality =
        fixed ? Causality.PARAMETER : connector.leadsIn() ? Causality.INPUT : Causality.LOCAL;
    Variability changing = details.type().isFloat() ? Variability.CONTINUOUS : Variability.DISCRETE;
    declarations.add(
        new Declaration(
            connector.name(),
            add(Address.CONNECTOR),
            like.filter(Variable::isArray)
                .map(v -> Declaration.of(v).dimensions())
                .orElse(List.of()),
            List.of(),
            new Role(
                causality, fixed ? Variability.TUNABLE : changing, causality == Causality.LOCAL),
            new Quantity(
                connector.unit(),
                connector.units(),
                like.filter(Variable::isRelativeQuantity).isPresent()),
            List.of(),
            details));
    units = units.over(connector.units());
  }

  private Optional<Variable> nearestVariable(String connector, ModelDescription ofComponents) {
    Set<String> seen = new HashSet<>(Set.of(connector));
    Deque<String> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && ofComponents.find(open.element()).isEmpty()) {
      String name = open.remove();
      for (Connection connection : structure.connections()) {
        if (connection.from().equals(name) || connection.to().equals(name)) {
          Stream.of(connection.from(), connection.to()).filter(seen::add).forEach(open::add);
        }
      }
    }
    return open.stream().findFirst().flatMap(ofComponents::find);
  }

  /** Tools bind every variable that they know, also those that take no value. */
  private List<Parameter> settable(ModelDescription model, Consumer<String> warnings) {
    Predicate<Parameter> accepted =
        bound -> model.find(bound.name()).map(Variable::acceptsStartValue).orElse(true);
    List<Parameter> refused = structure.parameters().stream().filter(accepted.negate()).toList();
    if (!refused.isEmpty()) {
      warnings.accept(
          "%s: the model computes '%s', so its value is ignored%s."
              .formatted(
                  refused.get(0).source().place(),
                  refused.get(0).name(),
                  refused.size() > 1 ? ", like those of " + (refused.size() - 1) + " more" : ""));
    }
    return structure.parameters().stream().filter(accepted).toList();
  }

  private Declaration withStart(Declaration declared) {
    String value = startValues.get(declared.name());
    if (value == null) {
      return declared;
    }
    return declared.recast(
        declared.role(),
        declared.quantity(),
        declared.dimensions().isEmpty() ? List.of(value) : List.of(value.split(" ")));
  }

  private static boolean takesAnyStep(ModelDescription model) {
    return model.canHandleVariableStepSize()
        || !model.interfaceTypes().contains(InterfaceType.CO_SIMULATION);
  }

  /** The shortest that a component suggests, and no shorter than the file's own coupling step. */
  private OptionalDouble stepSize() {
    OptionalDouble suggested =
        models.stream()
            .flatMapToDouble(model -> model.defaultExperiment().stepSize().stream())
            .filter(step -> step > 0)
            .min();
    return Stream.of(suggested, structure.stepSize()).flatMapToDouble(OptionalDouble::stream).max();
  }

  private String versions() {
    Stream<String> versions =
        models.stream().map(ModelDescription::fmiVersionText).distinct().sorted();
    Stream<String> names = structure.components().stream().map(SystemStructure.Component::name);
    return versions.collect(joining(", "))
        + ", in an SSP system of "
        + names.collect(joining(", "));
  }
}
