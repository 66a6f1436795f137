package org.rokdeepc.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.VariableSet;
import org.rokdeepc.fmi.VariableType;

/** The recorded values at one time. A simulation fills the same row again for the next time. */
public final class ResultRow {
  private final FmuInstance instance;
  private final List<Variable> variables;
  private final double[] numbers;
  private final String[] texts;
  final Part results;
  final Part inputs;

  ResultRow(FmuInstance instance, List<Variable> variables) {
    this.instance = instance;
    this.variables = variables;
    numbers = new double[variables.size()];
    texts = new String[variables.size()];
    results = new Part(false);
    inputs = new Part(true);
  }

  /** Whether a double cannot hold every value of the type, so that only its text is exact. */
  public static boolean needsText(VariableType type) {
    return !type.isNumeric() || type == VariableType.INT64 || type == VariableType.UINT64;
  }

  public double time() {
    return instance.time();
  }

  /** The value of a numeric variable. */
  public double number(int column) {
    return texts[column] == null ? numbers[column] : Double.parseDouble(texts[column]);
  }

  /** The value of a variable that {@link #needsText}. */
  public String text(int column) {
    return texts[column];
  }

  /** The columns that are read at the same moment. */
  final class Part {
    private final int[] numberColumns;
    private final int[] textColumns;
    private final VariableSet numberSet;
    private final VariableSet textSet;
    private final double[] buffer;

    Part(boolean settable) {
      numberColumns = columns(settable, false);
      textColumns = columns(settable, true);
      numberSet = select(numberColumns);
      textSet = select(textColumns);
      buffer = new double[numberColumns.length];
    }

    void read() {
      if (numberColumns.length > 0) {
        instance.get(numberSet, buffer);
        for (int i = 0; i < buffer.length; i++) {
          numbers[numberColumns[i]] = buffer[i];
        }
      }
      if (textColumns.length > 0) {
        String[] read = instance.getText(textSet);
        for (int i = 0; i < read.length; i++) {
          texts[textColumns[i]] = read[i];
        }
      }
    }

    private int[] columns(boolean settable, boolean text) {
      return IntStream.range(0, variables.size())
          .filter(column -> variables.get(column).isSettableDuringRun() == settable)
          .filter(column -> needsText(variables.get(column).type()) == text)
          .toArray();
    }

    private VariableSet select(int[] columns) {
      return instance.select(
          Arrays.stream(columns).mapToObj(c -> variables.get(c).name()).toList());
    }
  }
}
