package org.rokdeepc.fmi;

import java.util.List;

/** Steps an FMU that brings its own solver. */
final class CoSimulation implements Engine {
  private final Binding binding;

  CoSimulation(Binding binding) {
    this.binding = binding;
  }

  @Override
  public Access prepare(List<Slot> slots) {
    return new NativeAccess(binding, slots);
  }

  @Override
  public void enterConfiguration() {
    binding.call("EnterConfigurationMode").run();
  }

  @Override
  public void exitConfiguration() {
    binding.call("ExitConfigurationMode").run();
  }

  @Override
  public void enterInitialization(double startTime, double stopTime) {
    binding.time = startTime;
    binding.enterInitialization(startTime, stopTime);
  }

  @Override
  public void exitInitialization() {
    binding.exitInitialization();
  }

  @Override
  public Progress stepTo(double time) {
    if (binding.doStep(binding.time, time - binding.time) == Binding.StepOutcome.TERMINATE) {
      return new Progress(binding.time, true);
    }
    binding.time = time;
    return new Progress(time, false);
  }

  @Override
  public void close(boolean terminate) {
    binding.close(terminate);
  }
}
