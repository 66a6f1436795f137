package org.rokdeepc.fmi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.support.InvalidInputException;

/** Holds values back until initialisation, where each kind has its own moment to be set. */
final class StartValues {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]{}]+");
  private static final Pattern HEXADECIMAL = Pattern.compile("\\p{XDigit}*");

  private record Entry(Variable variable, Slot slot, long word, String text) {}

  private final Map<Slot, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Integer> fixedSizes = new HashMap<>();

  static void requireAccepted(Variable variable) {
    if (!variable.acceptsStartValue()) {
      String reason =
          variable.variability() == Variability.CONSTANT
              ? "it is a constant"
              : "the model computes it";
      throw new InvalidInputException(
          "'%s' takes no start value: %s. Set a parameter or an input instead."
              .formatted(variable.name(), reason));
    }
  }

  /** One value for each element. An array takes a list, or one value for all. */
  static Values parseElements(Variable variable, String text) {
    List<Variable> elements = variable.elements();
    List<String> parts =
        variable.isArray()
            ? SEPARATORS.splitAsStream(text).filter(part -> !part.isEmpty()).toList()
            : List.of(text);
    if (parts.size() != 1 && parts.size() != elements.size()) {
      throw new InvalidInputException(
          "'%s' has %s elements, but %s values are given."
              .formatted(variable.name(), elements.size(), parts.size()));
    }
    Values values = Values.ofSize(elements.size());
    for (int i = 0; i < elements.size(); i++) {
      String part = parts.get(parts.size() == 1 ? 0 : i);
      if (variable.type().isNumeric()) {
        values.words()[i] = ValueText.toWord(elements.get(i), part);
      } else if (variable.type() == VariableType.STRING || isHexadecimal(part)) {
        values.texts()[i] = part;
      } else {
        throw ValueText.refusal(variable, part);
      }
    }
    return values;
  }

  private static boolean isHexadecimal(String text) {
    return text.length() % 2 == 0 && HEXADECIMAL.matcher(text).matches();
  }

  /** Keeps the values, and returns the description with the array sizes that follow from them. */
  ModelDescription put(ModelDescription description, List<Variable> scalars, Values values) {
    scalars.forEach(StartValues::requireAccepted);
    ModelDescription resized = description;
    for (int i = 0; i < scalars.size(); i++) {
      Variable scalar = scalars.get(i);
      if (isStructural(scalar)) {
        resized = resize(description, scalar, values.words()[i]);
      }
      Slot slot = scalar.slot(description.fmiVersion());
      entries.put(slot, new Entry(scalar, slot, values.words()[i], values.texts()[i]));
    }
    fixSizes(scalars);
    return resized;
  }

  /** The arrays among these variables are in use, so their sizes can no longer change. */
  void fixSizes(List<Variable> scalars) {
    for (Variable scalar : scalars) {
      if (!scalar.declaration().dimensions().isEmpty()) {
        fixedSizes.put(scalar.declaration().name(), scalar.size());
      }
    }
  }

  private ModelDescription resize(ModelDescription description, Variable parameter, long value) {
    Map<Long, Long> structure = new HashMap<>();
    for (Entry entry : select(StartValues::isStructural)) {
      structure.put(entry.variable().valueReference(), entry.word());
    }
    structure.put(parameter.valueReference(), value);
    ModelDescription resized = description.resized(structure);
    fixedSizes.forEach(
        (array, size) -> {
          if (resized.variable(array).size() != size) {
            throw new InvalidInputException(
                "'%s' changes the size of '%s', so it must be set before that array."
                    .formatted(parameter.name(), array));
          }
        });
    return resized;
  }

  void initialize(Engine engine, double startTime, double stopTime) {
    List<Entry> structure = select(StartValues::isStructural);
    if (!structure.isEmpty()) {
      engine.configure(true);
      write(engine, structure);
      engine.configure(false);
    }
    write(engine, select(variable -> !isStructural(variable) && !isInput(variable)));
    engine.enterInitialization(startTime, stopTime);
    write(engine, select(StartValues::isInput));
    engine.exitInitialization();
  }

  private List<Entry> select(Predicate<Variable> wanted) {
    return entries.values().stream().filter(entry -> wanted.test(entry.variable())).toList();
  }

  private static void write(Engine engine, List<Entry> chosen) {
    if (chosen.isEmpty()) {
      return;
    }
    long[] words = chosen.stream().mapToLong(Entry::word).toArray();
    String[] texts = chosen.stream().map(Entry::text).toArray(String[]::new);
    engine.prepare(chosen.stream().map(Entry::slot).toList()).write(new Values(words, texts));
  }

  static boolean isStructural(Variable variable) {
    return variable.causality() == Causality.STRUCTURAL_PARAMETER;
  }

  private static boolean isInput(Variable variable) {
    return variable.causality() == Causality.INPUT;
  }
}
