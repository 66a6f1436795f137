package org.rokdeepc.cosim;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.support.DoubleArrays;

/**
 * What the controller is asked to track.
 *
 * @param references one per output
 * @param preview whether the controller sees the references over its horizon, and not only now
 * @param forecasts by the name of a disturbance; the controller always sees them ahead
 * @param schedules in the order of the controller's; NaN at times for which none is given
 */
public record Goal(
    List<Reference> references,
    boolean preview,
    Map<String, Reference> forecasts,
    Map<Schedule, Reference> schedules) {
  /** Without forecasts or schedules. */
  public Goal(List<Reference> references, boolean preview) {
    this(references, preview, Map.of(), Map.of());
  }

  /** With the signal's offset wherever a reference, or a forecast sine, leaves its rest as NaN. */
  public Goal around(Wiring wiring) {
    Map<String, Reference> placed = new LinkedHashMap<>(forecasts);
    for (Channel disturbance : wiring.disturbances()) {
      if (forecasts.get(disturbance.name()) instanceof Reference.Sine sine) {
        placed.put(disturbance.name(), sine.around(disturbance.offset()));
      }
    }
    Map<Schedule, Reference> centred = new LinkedHashMap<>(schedules);
    for (Channel input : wiring.inputs()) {
      centred.computeIfPresent(
          new Schedule(input.name(), Quantity.REFERENCE),
          (key, course) -> course.around(input.offset()));
    }
    return new Goal(
        IntStream.range(0, references.size())
            .mapToObj(o -> references.get(o).around(wiring.outputs().get(o).offset()))
            .toList(),
        preview,
        placed,
        centred);
  }

  /** With other references, and of its schedules only the weights with which a run starts. */
  public Goal tracking(List<Reference> others, boolean previewed, Clock clock) {
    Map<Schedule, Reference> held = new LinkedHashMap<>(schedules);
    held.replaceAll(
        (schedule, course) ->
            Reference.Steps.constant(
                schedule.quantity() == Quantity.WEIGHT ? course.at(clock, 0) : Double.NaN));
    return new Goal(others, previewed, Map.of(), held);
  }

  /** The values of each schedule in so many rows. */
  public Scheduled scheduled(Clock clock, int rows) {
    Map<Schedule, double[]> values = new LinkedHashMap<>();
    schedules.forEach(
        (schedule, course) ->
            values.put(schedule, DoubleArrays.of(rows, row -> course.at(clock, row))));
    return new Scheduled(rows, values);
  }

  /** From the least to the greatest value that each reference takes. */
  public OutputRange range(Clock clock) {
    double[] low = new double[references.size()];
    double[] high = new double[low.length];
    for (int o = 0; o < low.length; o++) {
      Reference reference = references.get(o);
      DoubleStream values =
          clock.samples() == 0
                  && reference instanceof Reference.Steps steps
                  && steps.values().length > 0
              ? Arrays.stream(steps.values())
              : IntStream.rangeClosed(0, clock.samples())
                  .mapToDouble(row -> reference.at(clock, row));
      DoubleSummaryStatistics taken = values.summaryStatistics();
      low[o] = taken.getMin();
      high[o] = taken.getMax();
    }
    return OutputRange.of(low, high);
  }
}
