package org.rokdeepc.cosim;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.ParameterFile;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.VariableSet;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Suggestions;

/** A plant that is an FMU. */
public record FmuModel(
    Fmu fmu, FmuOptions options, Map<String, String> baseValues, List<String> fileWarnings)
    implements PlantModel {
  /** Unpacks the FMU, once for all instances. */
  public static FmuModel open(Path file, FmuOptions options) {
    return new FmuModel(Fmu.open(file), options, Map.of(), List.of());
  }

  /** The same open FMU, with the values of an .ssv file beneath each instance's own. */
  public FmuModel withStartValuesOf(Path parameterFile) {
    List<String> warnings = new ArrayList<>();
    return new FmuModel(
        fmu, options, ParameterFile.read(parameterFile, fmu, warnings::add), warnings);
  }

  @Override
  public String name() {
    return fmu.description().modelName();
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(fmu.file());
  }

  @Override
  public String unit(String name) {
    return variable(name).unit();
  }

  @Override
  public OptionalDouble start(String name, Map<String, String> startValues) {
    String given = startValues.getOrDefault(name, baseValues.get(name));
    try {
      return given == null
          ? variable(name).numericStart()
          : OptionalDouble.of(new BigDecimal(given.strip()).doubleValue());
    } catch (NumberFormatException notFinite) {
      return OptionalDouble.empty();
    }
  }

  @Override
  public Optional<Variable> declared(String name) {
    return Optional.of(variable(name));
  }

  @Override
  public boolean isSetFromOutside(String name) {
    return variable(name).isSettableDuringRun();
  }

  @Override
  public void requireReadable(String name) {
    Variable variable = variable(name);
    if (variable.isArray()) {
      throw new InvalidInputException(
          "'%s' is an array. Name its elements one by one, such as '%s[1]'.".formatted(name, name));
    }
    if (!variable.type().isNumeric()) {
      throw new InvalidInputException(
          "'%s' is a %s. Name a variable that is a number."
              .formatted(name, variable.type().label()));
    }
  }

  @Override
  public void requireControllable(String name) {
    requireReadable(name);
    Variable variable = variable(name);
    if (!variable.isSettableDuringRun()) {
      List<String> inputs =
          fmu.description().scalars(Causality.INPUT).stream().map(Variable::name).toList();
      throw new InvalidInputException(
          "'%s' is %s, not an input. %s"
              .formatted(name, role(variable), Suggestions.hint(name, inputs)));
    }
    if (!variable.type().isFloat()) {
      throw new InvalidInputException(
          "'%s' is of type %s, and a controller needs a real input. Set it by run.events instead."
              .formatted(name, variable.type().label()));
    }
  }

  @Override
  public void requireStartValue(String name, String value) {
    variable(name).checkStartValue(value);
  }

  @Override
  public void requireEventValue(String name, String value) {
    Variable variable = variable(name);
    if (!variable.isSettableDuringRun()) {
      String remedy =
          variable.acceptsStartValue()
              ? "Give it under startValues instead."
              : "Name an input or a tunable parameter.";
      throw new InvalidInputException(
          "'%s' is %s, so no event can change it. %s".formatted(name, role(variable), remedy));
    }
    variable.checkStartValue(value);
  }

  @Override
  public Plant instantiate(
      Map<String, String> startValues, Clock clock, Consumer<String> warnings) {
    fileWarnings.forEach(warnings);
    FmuInstance instance = fmu.instantiate(options.withLog(warnings));
    try {
      instance.setStartValues(baseValues);
      instance.setStartValues(startValues);
      instance.initialize(clock.startTime(), clock.time(clock.samples()));
      return new Running(instance);
    } catch (RuntimeException e) {
      instance.close();
      throw e;
    }
  }

  @Override
  public void close() {
    fmu.close();
  }

  private Variable variable(String name) {
    return fmu.description().variable(name);
  }

  private static String role(Variable variable) {
    return switch (variable.causality()) {
      case OUTPUT -> "an output";
      case PARAMETER, STRUCTURAL_PARAMETER -> "a fixed parameter";
      case INDEPENDENT -> "the time";
      default ->
          "a " + variable.causality().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " value";
    };
  }

  private record Running(FmuInstance instance) implements Plant {
    @Override
    public Port port(List<String> names) {
      return new Variables(instance, instance.select(names));
    }

    @Override
    public void set(Map<String, String> values) {
      values.forEach(instance::setText);
    }

    @Override
    public void stepTo(double time) {
      // A model that ends the simulation within this step has no values for the coming row.
      if (!instance.stepTo(time) && instance.time() < time) {
        throw new RunFailedException(
            "%s ended the simulation itself at t = %s s."
                .formatted(instance.description().modelName(), Numbers.brief(instance.time())));
      }
    }

    @Override
    public void close() {
      instance.close();
    }
  }

  private record Variables(FmuInstance instance, VariableSet set) implements Plant.Port {
    @Override
    public void read(double[] values) {
      instance.get(set, values);
    }

    @Override
    public void write(double[] values) {
      instance.set(set, values);
    }
  }
}
