package org.rokdeepc.fmi.binding;

import java.util.List;
import org.rokdeepc.fmi.engine.Slot;

/** Steps an FMU that brings its own solver. Only FMUs with clocks hand their events over. */
final class CoSimulation extends NativeEngine {
  private final DeferredWrites writes;

  CoSimulation(Binding binding) {
    super(binding);
    writes = new DeferredWrites(binding);
  }

  @Override
  public Access prepare(List<Slot> slots) {
    return binding.launch.eventMode() ? super.prepare(slots) : writes.prepare(slots);
  }

  @Override
  public void exitInitialization() {
    if (binding.launch.eventMode()) {
      events.exitInitialization();
      events.iterate();
      inputsNeedEvents = true;
      return;
    }
    binding.exitInitialization();
    // FMI 1.0 has no rule against getting after setting.
    if (binding.launch.version() > 1) {
      writes.begin();
    }
  }

  @Override
  Binding.StepOutcome advance(double end, double interval) {
    writes.flush();
    return binding.doStep(end);
  }
}
