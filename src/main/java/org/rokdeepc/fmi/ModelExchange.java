package org.rokdeepc.fmi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.Binding.StepOutcome;
import org.rokdeepc.fmi.FmuOptions.Solver;

/** Integrates an FMU that gives derivatives, with its time, state and step events. */
final class ModelExchange extends NativeEngine {
  static final int MOST_STEPS = 10_000_000;

  /** The parts whose sizes are known only after initialisation. */
  private record Parts(
      ContinuousModel model, Step step, Integrator integrator, CrossingFinder crossings) {}

  private @Nullable Parts parts;

  /** Whether the step's f0 is the slope at its x0. */
  private boolean hasSlope;

  ModelExchange(Binding binding) {
    super(binding);
  }

  @Override
  public void exitInitialization() {
    binding.exitInitialization();
    // FMI 3.0 tells its sizes in event mode, but not in continuous-time mode.
    ContinuousModel model = new ContinuousModel(binding);
    events.start();
    inputsNeedEvents = true;
    Step step = new Step(model.stateCount, binding.launch.tolerance());
    Integrator integrator = new Integrator(model, step, binding.launch.solver());
    parts = new Parts(model, step, integrator, new CrossingFinder(model, step));
    if (!events.terminated()) {
      afterEvent();
    }
  }

  @Override
  void afterEvent() {
    Parts running = running();
    running.model().readStates(running.step().x0);
    running.model().readNominals(running.step().nominals);
    running.crossings().restart();
    hasSlope = false;
  }

  @Override
  void ramp(NativeAccess access, Values end) {
    running().model().addRamp(access, end);
  }

  @Override
  public Progress stepTo(double time) {
    ContinuousModel model = running().model();
    model.beginStep(binding.time, time);
    Progress progress = super.stepTo(time);
    model.endStep();
    return progress;
  }

  @Override
  StepOutcome advance(double end, double interval) {
    for (int count = 0; count < MOST_STEPS; count++) {
      StepOutcome outcome = takeStep(end, interval);
      if (outcome != StepOutcome.CONTINUE || binding.time >= end) {
        return outcome;
      }
    }
    throw new CallFailure(
        "the solver",
        binding.time,
        "took " + MOST_STEPS + " steps within one communication step. Loosen the tolerance");
  }

  private StepOutcome takeStep(double end, double interval) {
    Parts running = running();
    ContinuousModel model = running.model();
    Step step = running.step();
    step.t = binding.time;
    if (!hasSlope && !model.derivatives(step.t, step.x0, step.f0)) {
      throw model.unusableDerivatives();
    }
    double reached = running.integrator().advance(end, interval);
    if (Double.isNaN(reached)) {
      throw new CallFailure(
          "the solver",
          step.t,
          "found no step small enough. The model diverges or cannot be evaluated beyond this time");
    }
    boolean euler = binding.launch.solver() == Solver.EULER;
    double crossing = running.crossings().find(reached, !euler);
    if (crossing < reached) {
      reached = crossing;
      step.interpolate(crossing, step.x1);
    }
    step.moveToEnd();
    hasSlope = !euler;
    model.settleAt(reached, step.x0);
    StepOutcome outcome = binding.completeStep();
    return outcome == StepOutcome.CONTINUE && !Double.isNaN(crossing) ? StepOutcome.EVENT : outcome;
  }

  private Parts running() {
    return Objects.requireNonNull(parts);
  }
}
