package org.rokdeepc.data;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** Brings the columns of a log that name a unit into the units of their signals. */
public interface Conversions {
  Conversions NONE = (signal, unitInFile, warnings) -> DoubleUnaryOperator.identity();

  /**
   * From a column's unit to the signal's.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the units measure different things
   */
  DoubleUnaryOperator of(String signal, String unitInFile, Consumer<String> warnings);
}
