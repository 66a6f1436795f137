package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.fromlog.ModelOfLog;
import org.rokdeepc.control.identify.Feedthrough;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.task.ControlTask;

/** Fits the one-step models that narx-mpc plans with, and that a PID is tuned on. */
public final class Identification {
  private Identification() {}

  /**
   * The model of the data and its rivals, the best first.
   *
   * @param earlier fits to a part of the data, which a search may start from
   */
  static List<Fit> fits(ControlTask task, Dataset data, List<Fit> earlier) {
    return fits(task, data, structure(task), earlier);
  }

  private static List<Fit> fits(
      ControlTask task, Dataset data, Structure fixed, List<Fit> earlier) {
    ModelSource source = task.experiments() ? new ModelSource.Search(fixed) : new ModelOfLog(fixed);
    return fits(
        task.wiring(),
        Feedthrough.aligned(data, task.settings().task().feedsThrough()),
        source,
        earlier);
  }

  /** The best linear model, unless the task fixes its kernels. */
  static Optional<Fit> linear(ControlTask task, Dataset data) {
    Structure fixed = structure(task);
    return fixed.kernels().isPresent()
        ? Optional.empty()
        : Optional.of(fits(task, data, fixed.linear(), List.of()).get(0));
  }

  /** A model on these lags with so many kernels, unless the task fixes their number. */
  static Optional<Fit> withKernels(ControlTask task, Dataset data, Lags lags, int kernels) {
    Structure fixed = structure(task);
    Structure other =
        new Structure(
            OptionalInt.of(lags.outputLags()),
            OptionalInt.of(lags.inputLags()),
            OptionalInt.of(kernels),
            fixed.knownDelay());
    return fixed.kernels().isPresent()
        ? Optional.empty()
        : Optional.of(fits(task, data, other, List.of()).get(0));
  }

  private static Structure structure(ControlTask task) {
    Structure asked =
        task.settings().method() instanceof Method.NarxMpc narx
            ? narx.model().fixed()
            : Structure.FREE;
    return asked.withKnownDelay(task.wiring().inputDelay());
  }

  /** The model that predicts a log best, with its whole structure left to the data. */
  public static Fit ofLog(Wiring wiring, Dataset data) {
    return fits(wiring, data, new ModelOfLog(Structure.FREE), List.of()).get(0);
  }

  private static List<Fit> fits(
      Wiring wiring, Dataset data, ModelSource source, List<Fit> earlier) {
    // Refuses before the costly fits. The controller gives the warnings.
    new DataCheck(data, wiring.inputNames(), wiring.outputNames()).forOneStepModel();
    return source.fits(Samples.of(data), wiring.inputs().size(), earlier);
  }
}
