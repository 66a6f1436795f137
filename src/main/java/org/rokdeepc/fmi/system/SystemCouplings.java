package org.rokdeepc.fmi.system;

import static org.rokdeepc.fmi.system.SystemVariables.own;
import static org.rokdeepc.fmi.system.SystemVariables.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Declaration;
import org.rokdeepc.fmi.Declaration.Role;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.ValueText;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.VariableType;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.ssp.SystemStructure;
import org.rokdeepc.fmi.ssp.SystemStructure.Connection;
import org.rokdeepc.fmi.ssp.SystemStructure.Connector;
import org.rokdeepc.fmi.ssp.SystemStructure.Owner;
import org.rokdeepc.fmi.ssp.Transformation;
import org.rokdeepc.fmi.system.CouplingOrder.Feedthrough;
import org.rokdeepc.fmi.xml.Affine;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/** Checks the connections of a system against its variables, and turns them into couplings. */
final class SystemCouplings {
  private record Ends(Connection connection, Variable from, Variable to) {}

  private final SystemStructure structure;
  private final SystemVariables variables;
  private final ModelDescription uncoupled;
  private final ModelDescription bound;
  private final Consumer<String> warnings;
  private final List<Ends> all = new ArrayList<>();
  private final Map<Slot, Ends> drivers = new HashMap<>();
  private final IdentityHashMap<Ends, Affine> maps = new IdentityHashMap<>();
  private final Set<Integer> feedingOutputs;
  final CouplingOrder order;

  SystemCouplings(SystemStructure structure, SystemVariables variables, Consumer<String> warnings) {
    this.structure = structure;
    this.variables = variables;
    this.warnings = warnings;
    uncoupled = variables.describe();
    feedingOutputs = variables.feedingOutputs();
    for (Connection connection : structure.connections()) {
      all.add(at(connection, () -> checked(connection)));
    }
    requireNoRingOfConnectors();
    variables.bind(this::bindingQuantity, warnings);
    bound = variables.describe();
    List<Coupling> couplings =
        all.stream().map(ends -> at(ends.connection, () -> coupling(ends))).toList();
    order =
        CouplingOrder.of(
            couplings, (first, second) -> variables.feeds(all.get(first).to, all.get(second).from));
  }

  /** The value references of the variables that can change a source without a step. */
  Set<Integer> feeding() {
    return uncoupled.variables().stream()
        .filter(variable -> variable.isSettableDuringRun() && feedsCoupling(variable))
        .map(SystemVariables::reference)
        .collect(Collectors.toSet());
  }

  /** What a connection drives can only be read, and a free connector starts as its target does. */
  ModelDescription description() {
    Map<Integer, UnaryOperator<Declaration>> changes = new HashMap<>();
    Map<String, String> starts = new HashMap<>();
    for (Variable variable : uncoupled.variables()) {
      boolean connector = variables.isConnector(variable);
      if (isDriven(variable) && variable.causality() != Causality.OUTPUT) {
        Quantity quantity = connector ? quantity(variable) : own(variable);
        Role role = new Role(drivenRole(variable), variable.variability(), true);
        changes.put(
            reference(variable),
            old ->
                old.role().causality() == Causality.OUTPUT
                    ? old
                    : old.recast(role, quantity, List.of()));
      } else if (connector) {
        Variability variability = isFixed(variable) ? Variability.FIXED : variable.variability();
        Role role = new Role(variable.causality(), variability, !variable.acceptsStartValue());
        changes.put(reference(variable), old -> old.recast(role, quantity(variable), old.start()));
        start(variable)
            .filter(any -> variable.acceptsStartValue())
            .ifPresent(start -> starts.put(variable.name(), start));
      }
    }
    Set<String> given = variables.startValues.keySet();
    given.removeIf(name -> uncoupled.find(name).filter(this::isDriven).isPresent());
    starts.forEach(variables.startValues::putIfAbsent);
    variables.change(changes);
    return variables.describe();
  }

  private static <T> T at(Connection connection, Supplier<T> work) {
    return Errors.at(connection.source().place() + ": the connection " + connection.label(), work);
  }

  private Ends checked(Connection connection) {
    Variable from = uncoupled.variable(connection.from());
    Variable to = uncoupled.variable(connection.to());
    if (from.type() == VariableType.CLOCK || to.type() == VariableType.CLOCK) {
      throw new InvalidInputException("connected clocks are not supported. Connect a Boolean.");
    }
    if (to.causality() == Causality.STRUCTURAL_PARAMETER) {
      throw new InvalidInputException(
          "a connection to a structural parameter is not supported. Bind its value instead.");
    }
    if (!variables.isConnector(to) && to.causality() != Causality.INPUT && !isParameter(to)) {
      throw new InvalidInputException(
          "'" + to.name() + "' is neither an input nor a parameter. Connect to one that is.");
    }
    if (!fits(from.type(), to.type()) || from.elements().size() != to.elements().size()) {
      throw new InvalidInputException(
          "%s does not fit into %s. Connect variables of one type and size."
              .formatted(shape(from), shape(to)));
    }
    Ends ends = new Ends(connection, from, to);
    for (Slot slot : slots(to)) {
      Ends other = drivers.put(slot, ends);
      if (other != null) {
        throw new InvalidInputException(
            "'%s' drives that variable already. Keep one of the two.".formatted(other.from.name()));
      }
    }
    return ends;
  }

  private static boolean fits(VariableType from, VariableType to) {
    if (from == to || from.isFloat() || to.isFloat()) {
      return from == to || (from.isFloat() && to.isFloat());
    }
    // FMI 2.0 passes an enumeration as an integer, and tools connect the two.
    Set<VariableType> alike =
        Set.of(VariableType.ENUMERATION, VariableType.INT32, VariableType.INT64);
    return alike.contains(from)
        && alike.contains(to)
        && !(from == VariableType.INT64 && to == VariableType.INT32);
  }

  private static String shape(Variable variable) {
    return variable.type().label() + (variable.isArray() ? variable.dimensions() : "");
  }

  /** The walks along connectors below end only if there is none. */
  private void requireNoRingOfConnectors() {
    for (Ends first : all) {
      Connection connection = first.connection;
      Set<Ends> seen = new HashSet<>();
      Optional<Ends> step = Optional.of(first);
      while (step.isPresent()) {
        if (!seen.add(step.get())) {
          String ring =
              "the connection %s is fed by an algebraic loop of connectors. Remove one of its connections.";
          throw connection.source().error(ring.formatted(connection.label()));
        }
        step = Optional.of(step.get().from).filter(variables::isConnector).flatMap(this::driver);
      }
    }
  }

  private Coupling coupling(Ends ends) {
    if (isParameter(ends.to) && isFixed(ends.to) && !isSteady(ends.from)) {
      throw new InvalidInputException(
          "'%s' is fixed once the run starts, so it cannot follow a signal. Connect to an input."
              .formatted(ends.to.name()));
    }
    if (ends.connection.transformation().scales() && !ends.to.type().isFloat()) {
      throw new InvalidInputException("only real values take a LinearTransformation. Remove it.");
    }
    Affine map = ends.to.type().isFloat() ? affine(ends) : Affine.IDENTITY;
    maps.put(ends, map);
    return new Coupling(
        ends.connection.label(),
        slots(ends.from),
        slots(ends.to),
        sign(ends.from).then(map).then(sign(ends.to)),
        table(ends),
        isParameter(ends.to),
        timing(ends.to));
  }

  private Coupling.Timing timing(Variable target) {
    if (variables.isConnector(target)) {
      return Coupling.Timing.AT_ONCE;
    }
    if (isFixed(target)) {
      return Coupling.Timing.AT_START;
    }
    if (variables.needsReadAfterSet(target)) {
      return Coupling.Timing.AT_ONCE_AND_READ;
    }
    return feedsCoupling(target) || feedingOutputs.contains(reference(target))
        ? Coupling.Timing.AT_ONCE
        : Coupling.Timing.BY_NEXT_STEP;
  }

  private Affine affine(Ends ends) {
    Affine written = ends.connection.transformation().linear();
    if (!ends.connection.transformation().convertsUnits()) {
      return written;
    }
    Quantity from = quantity(ends.from);
    Quantity to = quantity(ends.to);
    Optional<Affine> between = from.into(to);
    if (between.isEmpty()) {
      warnings.accept(
          "%s: nothing says how '%s' relates to '%s', so %s passes its value unconverted."
              .formatted(
                  ends.connection.source().place(),
                  from.unit(),
                  to.unit(),
                  ends.connection.label()));
    }
    return own(ends.from)
        .intoIfAlike(from)
        .then(between.orElse(Affine.IDENTITY))
        .then(written)
        .then(to.intoIfAlike(own(ends.to)));
  }

  /** An FMI 1.0 alias may be the negative of what the FMU holds. */
  private static Affine sign(Variable variable) {
    return Declaration.of(variable).details().negated() ? new Affine(-1, 0) : Affine.IDENTITY;
  }

  private static Map<Long, Long> table(Ends ends) {
    Map<String, String> given = new HashMap<>();
    if (ends.from.type() == VariableType.BOOLEAN) {
      given.putAll(Map.of("false", "false", "true", "true"));
    }
    Map<Long, Long> words = new HashMap<>();
    for (Map<String, String> table : List.of(given, ends.connection.transformation().table())) {
      table.forEach(
          (from, to) ->
              words.put(ValueText.toWord(ends.from, from), ValueText.toWord(ends.to, to)));
    }
    return words;
  }

  /** As its connector has it. A system's connector without a unit takes that of its neighbour. */
  private Quantity quantity(Variable variable) {
    Quantity declared = declared(variable);
    if (!variables.isConnector(variable) || !declared.unit().isEmpty()) {
      return declared;
    }
    Optional<Ends> driver = driver(variable);
    if (driver.isEmpty()) {
      return receivers(variable, Transformation::isPlain).findFirst().orElse(declared);
    }
    Quantity sent = quantity(driver.get().from);
    Transformation change = driver.get().connection.transformation();
    if (change.isPlain()) {
      return sent;
    }
    // Units are converted ahead of a transformation, as if the connector were not there.
    return receivers(variable, Transformation::convertsUnits)
        .filter(wanted -> change.convertsUnits() && sent.isLike(wanted))
        .findFirst()
        .orElse(declared);
  }

  /** A bound value reaches a free connector as a connection's would. */
  private Quantity bindingQuantity(Variable variable) {
    Quantity known = quantity(variable);
    return known.unit().isEmpty() && variables.isConnector(variable)
        ? receivers(variable, Transformation::convertsUnits).findFirst().orElse(known)
        : known;
  }

  private Quantity declared(Variable variable) {
    Connector connector = structure.connectors().get(variable.name());
    return connector == null || connector.unit().isEmpty()
        ? own(variable)
        : new Quantity(connector.unit(), connector.units(), variable.isRelativeQuantity());
  }

  /** The first units that a connector's value meets along such connections. */
  private Stream<Quantity> receivers(Variable connector, Predicate<Transformation> followed) {
    return outgoing(connector).stream()
        .filter(ends -> followed.test(ends.connection.transformation()))
        .map(Ends::to)
        .flatMap(
            to ->
                variables.isConnector(to) && to.unit().isEmpty()
                    ? receivers(to, followed)
                    : Stream.of(declared(to)))
        .filter(quantity -> !quantity.unit().isEmpty());
  }

  /** Its own, or else the one under which its first target keeps its start value. */
  private Optional<String> start(Variable variable) {
    Optional<String> own = bound.variable(variable.name()).start();
    if (own.isPresent() || !variables.isConnector(variable)) {
      return own;
    }
    for (Ends ends : outgoing(variable)) {
      Optional<String> start = start(ends.to);
      Affine map = maps.getOrDefault(ends, Affine.IDENTITY);
      if (start.isPresent() && map.factor() != 0) {
        return map.equals(Affine.IDENTITY) ? start : start.map(map::undo);
      }
    }
    return Optional.empty();
  }

  private Causality drivenRole(Variable variable) {
    Connector connector = structure.connectors().get(variable.name());
    if (connector != null
        && connector.owner() == Owner.SYSTEM
        && connector.kind().equals("output")) {
      return Causality.OUTPUT;
    }
    return isParameter(variable) ? Causality.CALCULATED_PARAMETER : Causality.LOCAL;
  }

  private boolean isFixed(Variable variable) {
    return variables.isConnector(variable)
        ? isParameter(variable) && outgoing(variable).stream().anyMatch(ends -> isFixed(ends.to))
        : !variable.isSettableDuringRun();
  }

  private static boolean isParameter(Variable variable) {
    return variable.causality() == Causality.PARAMETER;
  }

  private boolean isSteady(Variable variable) {
    Optional<Ends> driver = driver(variable);
    return (driver.isPresent() && variables.isConnector(variable))
        ? isSteady(driver.get().from)
        : variable.variability().compareTo(Variability.TUNABLE) <= 0;
  }

  private boolean feedsCoupling(Variable variable) {
    return all.stream().anyMatch(ends -> variables.feeds(variable, ends.from) != Feedthrough.NONE);
  }

  private boolean isDriven(Variable variable) {
    return driver(variable).isPresent() && slots(variable).stream().allMatch(drivers::containsKey);
  }

  private Optional<Ends> driver(Variable variable) {
    return variable.dimensions().contains(0)
        ? Optional.empty()
        : Optional.ofNullable(drivers.get(Declaration.slot(variable, FmiVersion.FMI_3)));
  }

  private List<Ends> outgoing(Variable variable) {
    return all.stream().filter(ends -> reference(ends.from) == reference(variable)).toList();
  }

  private static List<Slot> slots(Variable variable) {
    return variable.elements().stream()
        .map(element -> Declaration.slot(element, FmiVersion.FMI_3))
        .toList();
  }
}
