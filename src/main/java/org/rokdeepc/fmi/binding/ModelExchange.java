package org.rokdeepc.fmi.binding;

import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.binding.Binding.StepOutcome;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.ode.Integrator;
import org.rokdeepc.ode.Step;

/** Integrates an FMU that gives derivatives, with its time, state and step events. */
final class ModelExchange extends NativeEngine {
  static final int MOST_STEPS = 10_000_000;

  // The sizes of these are known only after initialisation.
  private ContinuousModel model;
  private Step step;
  private Integrator integrator;
  private CrossingFinder crossings;

  /** Whether the step's f0 is the slope at its x0. */
  private boolean hasSlope;

  @SuppressWarnings("NullAway.Init")
  ModelExchange(Binding binding) {
    super(binding);
  }

  @Override
  public void exitInitialization() {
    events.exitInitialization();
    // FMI 3.0 tells its sizes in event mode, but not in continuous-time mode.
    model = new ContinuousModel(binding);
    events.iterate();
    inputsNeedEvents = true;
    step = new Step(model.stateCount, binding.launch.tolerance());
    integrator = new Integrator(model, step, binding.launch.solver());
    crossings = new CrossingFinder(model, step);
    if (!events.terminated) {
      afterEvent();
    }
  }

  @Override
  void afterEvent() {
    model.readStates(step.x0);
    model.readNominals(step.nominals);
    crossings.restart();
    hasSlope = false;
  }

  @Override
  void ramp(Access access, Values end) {
    model.addRamp(access, end);
  }

  @Override
  public Progress stepTo(double time) {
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
    throw binding.failure(
        "the solver",
        "took " + MOST_STEPS + " steps within one communication step. Loosen the tolerance");
  }

  private StepOutcome takeStep(double end, double interval) {
    step.t = binding.time;
    if (!hasSlope && !model.derivatives(step.t, step.x0, step.f0)) {
      throw model.unusableDerivatives();
    }
    double reached = integrator.advance(end, interval);
    if (Double.isNaN(reached)) {
      // The steps that were tried have moved the time.
      binding.time = step.t;
      throw binding.failure(
          "the solver",
          "found no step small enough. The model diverges or cannot be evaluated beyond this time");
    }
    boolean euler = binding.launch.solver() == Integrator.Scheme.EULER;
    double crossing = crossings.find(reached, !euler);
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
}
