package org.rokdeepc.control.formulation;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/** A trained controller's numbers, in the order in which the C runtime's format2.c takes them. */
public final class StoredNumbers {
  /** The runtime takes a limit of this size for none. */
  public static final double NO_LIMIT = 1e60;

  /** The runtime's MethodType. */
  public enum Layout {
    WINDOW,
    PID,
    NARX
  }

  /** The runtime's SectionType: what only some controllers have. */
  public enum Section {
    MISMATCH,
    PLAUSIBLE_JUMPS,
    RESONATORS,
    SCHEDULES,
    CIRCLES,
    BACK_OFF,
    FEEDTHROUGH,
    PERIODIC_LOAD,
    REAL_TIME
  }

  private final List<byte[]> pieces = new ArrayList<>();
  private final Set<Section> sections = EnumSet.noneOf(Section.class);

  /** Sections follow all other numbers, each behind its type and its count of numbers. */
  @SuppressWarnings("EnumOrdinal") // The order is that of the C enumeration.
  public void addSection(Section type, Consumer<StoredNumbers> contents) {
    StoredNumbers section = new StoredNumbers();
    contents.accept(section);
    add(type.ordinal(), section.pieces.stream().mapToInt(it -> it.length / Double.BYTES).sum());
    pieces.addAll(section.pieces);
    sections.add(type);
  }

  public Set<Section> sections() {
    return Set.copyOf(sections);
  }

  /** Little-endian doubles, in pieces that are small enough to copy. */
  public List<byte[]> pieces() {
    return List.copyOf(pieces);
  }

  public void add(double... values) {
    byte[] piece = new byte[values.length * Double.BYTES];
    ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    pieces.add(piece);
  }

  public void add(boolean flag) {
    add(flag ? 1 : 0);
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the C enumeration.
  public void add(Layout layout) {
    add(layout.ordinal());
  }

  public void addRows(double[][] matrix) {
    Arrays.stream(matrix).forEach(this::add);
  }

  public void addColumns(double[][] matrix) {
    for (int j = 0; matrix.length > 0 && j < matrix[0].length; j++) {
      add(DoubleArrays.column(matrix, j));
    }
  }

  /** What every predictive method starts with. */
  public void addProblem(Problem problem, Training training) {
    Task task = problem.task;
    add(task.pastWindow(), task.horizon(), task.controlHorizon(), task.solver().maxIterations());
    add(task.weights().firstMove());
    add(problem.inputSpread, problem.outputSpread, problem.tolerance);
    addConstraints(task.inputConstraints());
    addConstraints(task.outputConstraints());
    for (double constant : training.forecaster().constants()) {
      add(Double.isNaN(constant) ? NO_LIMIT : constant);
    }
  }

  public static double finite(double limit) {
    return Numbers.clamp(limit, -NO_LIMIT, NO_LIMIT);
  }

  private void addConstraints(List<LinearConstraint> all) {
    List<LinearConstraint> binding = all.stream().filter(it -> Double.isFinite(it.max())).toList();
    add(binding.size());
    for (LinearConstraint constraint : binding) {
      add(constraint.coefficients().size(), constraint.max());
      add(constraint.coefficients().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
