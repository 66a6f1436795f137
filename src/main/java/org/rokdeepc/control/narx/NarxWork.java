package org.rokdeepc.control.narx;

import org.rokdeepc.control.formulation.SampleWork;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.SampleRow;
import org.rokdeepc.control.problem.Task;

/**
 * The instructions of narx-mpc's longest sample in real time, on a Cortex-M4F in single precision.
 * Each term counts the work of one part. Its factor was fitted to counts on an emulator, with the
 * limits binding and the whole plan beyond the data, and raised until no count lay above.
 */
final class NarxWork {
  private NarxWork() {}

  static SampleWork of(Task task, NarxModel model, boolean adapts) {
    Lags lags = model.lags();
    double m = lags.inputs();
    double p = lags.outputs();
    double taps = adapts ? Mismatch.tapsFor(lags.inputs())[0].length : 0;
    double amplitudes = 2 * p * task.periodic().map(it -> it.harmonics().size()).orElse(0);
    double states = lags.firstInput() + p + amplitudes + (adapts ? 3 * m + 2 : 0);
    double state = lags.firstDisturbance() + m * Math.max(0, taps - 1);
    double features = lags.size() + model.kernels();
    double riccati = 2.25 * state * state * (2 * p + m + 0.5) + 135 * state * (m + p);
    double rollout =
        (4.3 * lags.size() * model.kernels() + 7.5 * taps * m * lags.inputLags()) * (p + 2)
            + 52 * model.kernels();
    double leverage = (2.1 * features + 53) * features;
    double projections =
        SampleRow.joining(0, task.inputs(), task.inputConstraints(), task.circles()).size();
    double limits = 295 * limitRows(task) + 3_000 * m * projections;
    return new SampleWork(
        19_900 + (195 * (p + 1) * states + 2_950 * p) * states,
        2_080 + riccati + rollout + leverage + limits);
  }

  private static int limitRows(Task task) {
    return new PlanLimits(new Problem(task, 1, 1)).rows.length;
  }
}
