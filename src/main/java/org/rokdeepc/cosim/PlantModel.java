package org.rokdeepc.cosim;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.VariableType;

/**
 * A plant of which any number of instances can be started, from any thread. Its checks throw {@link
 * org.rokdeepc.support.InvalidInputException}.
 */
public interface PlantModel extends AutoCloseable {
  String name();

  /** The file that it was opened from, if any. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /** The variable's unit, or empty. */
  String unit(String variable);

  /** The number at which the variable starts under these start values, if that is known. */
  default OptionalDouble start(String variable, Map<String, String> startValues) {
    return OptionalDouble.empty();
  }

  /** What the model declares of the variable, if anything. */
  default Optional<Variable> declared(String variable) {
    return Optional.empty();
  }

  /** The variable's typical size, if the model declares one. */
  default OptionalDouble nominal(String variable) {
    return declared(variable).map(Variable::nominal).orElse(OptionalDouble.empty());
  }

  /** The values that the model allows for the variable. */
  default Variable.Range range(String variable) {
    return declared(variable).map(Variable::range).orElse(Variable.Range.OPEN);
  }

  /** Whether only the master changes this variable: an input or a parameter. */
  boolean isSetFromOutside(String variable);

  default boolean isReal(String variable) {
    return declared(variable).map(it -> it.type().isFloat()).orElse(true);
  }

  default boolean isBoolean(String variable) {
    return declared(variable).map(it -> it.type() == VariableType.BOOLEAN).orElse(false);
  }

  /** Whether the master can give this variable any real value at every sample. */
  default boolean isExcitable(String variable) {
    return isSetFromOutside(variable) && isReal(variable);
  }

  /** Checks that the variable exists and can be read as a number. */
  void requireReadable(String variable);

  /** Checks that a controller can give the variable any real value at every sample. */
  void requireControllable(String variable);

  void requireStartValue(String variable, String value);

  /** Checks that the variable can take this value in the middle of a run. */
  void requireEventValue(String variable, String value);

  /** A new instance, initialised at the clock's start time. */
  Plant instantiate(Map<String, String> startValues, Clock clock, Consumer<String> warnings);

  @Override
  void close();
}
