package org.rokdeepc.control.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.model.DataDistance;
import org.rokdeepc.control.model.Forecaster;
import org.rokdeepc.control.model.Nystroem;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.kernel.Kernel;

/** One data set and one task, with the work that the designs for them have in common. */
public final class Training {
  public final Task task;

  public final Dataset data;
  final Optional<OffsetFree> observer;
  private final MatrixType type;
  private final LowRank lowRank;
  private final Memory memory;
  private @Nullable DataMatrices windows;

  /** The latest costly result, which later trainings on the same data may use again. */
  public static final class Memory {
    /** The one-step model in the plant's units, where that is fitted already. */
    public final Optional<Fit> model;

    private List<Object> key = List.of();
    private @Nullable Object kept;

    public Memory() {
      this(Optional.empty());
    }

    public Memory(Optional<Fit> model) {
      this.model = model;
    }
  }

  public Training(
      Task task,
      Dataset data,
      MatrixType type,
      LowRank lowRank,
      Optional<OffsetFree> observer,
      Memory memory) {
    this.task = task;

    this.data = data;
    this.type = type;
    this.lowRank = lowRank;
    this.observer = observer;
    this.memory = memory;
  }

  /** The scaled data matrices. */
  public DataMatrices windows() {
    if (windows == null) {
      windows = Windows.of(task, data, type, task.horizon());
    }
    return windows;
  }

  /** Throws where the windows can support no controller, and otherwise returns warnings. */
  public List<String> check() {
    return Windows.check(task, data, type, windows());
  }

  /** What is doubtful about this data for the task's limits and disturbances, under any method. */
  public List<String> taskWarnings() {
    DataCheck check = Windows.dataCheck(task, data);
    List<String> warnings = new ArrayList<>();
    for (int c = 0; c < task.inputs().size(); c++) {
      check
          .ofBounds(c, task.inputs().get(c).min(), task.inputs().get(c).max())
          .ifPresent(warnings::add);
    }
    warnings.addAll(forecaster().warnings());
    return warnings;
  }

  /** A costly result for this data, which is made unless it is the one that was made last. */
  public <T> T recall(Class<T> kind, List<Object> key, Supplier<T> maker) {
    if (memory.kept == null || !key.equals(memory.key)) {
      // Let go of the old one first, or both would have to fit in memory.
      memory.kept = null;
      memory.kept = maker.get();
      memory.key = key;
    }
    return kind.cast(memory.kept);
  }

  /** See {@link Memory#model}. */
  public Optional<Fit> model() {
    return memory.model;
  }

  public Forecaster forecaster() {
    return new Forecaster(task, data);
  }

  DataDistance windowDistance() {
    return new DataDistance(windows(), task.pastWindow() + task.horizon());
  }

  public boolean isLowRank() {
    return switch (lowRank.use()) {
      case AUTO -> windows().columns() > LowRank.MOST_EXACT_COLUMNS;
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }

  public Spectrum spectrum(Kernel kernel) {
    List<List<Double>> scaling =
        Stream.concat(task.causes().stream(), task.outputs().stream())
            .map(signal -> List.of(signal.offset(), signal.scale()))
            .toList();
    List<Object> key =
        List.of(
            kernel,
            scaling,
            task.inputs().size(),
            task.pastWindow(),
            task.horizon(),
            type,
            lowRank);
    return recall(
        Spectrum.class,
        key,
        () ->
            isLowRank()
                ? Nystroem.of(kernel, windows(), lowRank.rank(), lowRank.tolerance())
                : Spectrum.of(kernel, windows()));
  }

  public Problem problem() {
    return new Problem(
        task,
        Windows.spread(windows().X(), windows().pastSize()),
        Windows.spread(windows().Y(), 0));
  }
}
