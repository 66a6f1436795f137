package org.rokdeepc.fmi.binding;

/** Steps an FMU that brings its own solver. Only FMUs with clocks hand their events over. */
final class CoSimulation extends NativeEngine {
  CoSimulation(Binding binding) {
    super(binding);
  }

  @Override
  public void exitInitialization() {
    binding.exitInitialization();
    if (binding.launch.eventMode()) {
      events.start();
      inputsNeedEvents = true;
    }
  }

  @Override
  Binding.StepOutcome advance(double end, double interval) {
    return binding.doStep(end);
  }
}
