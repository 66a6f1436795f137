package org.rokdeepc.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Numbers;

/**
 * The keys {@code run.limits}, {@code run.prices} and {@code run.weights}, and inputs' references.
 */
final class Schedules {
  private final Map<Schedule, Reference> all = new LinkedHashMap<>();
  private final Clock clock;

  private Schedules(Clock clock) {
    this.clock = clock;
  }

  static Map<Schedule, Reference> read(
      Section run, Section references, Wiring wiring, Clock clock) {
    Schedules read = new Schedules(clock);
    List<Channel> signals =
        Stream.concat(wiring.inputs().stream(), wiring.outputs().stream()).toList();
    run.find("limits").ifPresent(limits -> read.addLimits(limits.named(), signals));
    run.find("prices").ifPresent(prices -> read.addFactors(prices, signals, Quantity.PRICE));
    run.find("weights")
        .ifPresent(weights -> read.addFactors(weights, wiring.outputs(), Quantity.WEIGHT));
    for (String input : wiring.inputNames()) {
      if (references.has(input)) {
        read.all.put(
            new Schedule(input, Quantity.REFERENCE),
            References.course(references.get(input), input));
      }
    }
    return read.all;
  }

  private void addLimits(Section limits, List<Channel> signals) {
    limits.allowingSignals(signals.stream().map(Channel::name).toList());
    for (String name : limits.keys()) {
      Value item = limits.get(name);
      Section ends = item.section("min", "max");
      Optional<Reference> min =
          ends.find("min").map(it -> add(name, Quantity.LOWER_LIMIT, References.course(it, name)));
      Optional<Reference> max =
          ends.find("max").map(it -> add(name, Quantity.UPPER_LIMIT, References.course(it, name)));
      if (min.isEmpty() && max.isEmpty()) {
        throw item.error("limits nothing. Give it a min, a max or both.");
      }
      if (min.isPresent() && max.isPresent()) {
        refuseAny(
            item,
            row -> min.get().at(clock, row) > max.get().at(clock, row),
            "has its min above its max at %s s. Leave room between them.");
      }
    }
  }

  private void addFactors(Value value, List<Channel> signals, Quantity quantity) {
    for (var factor : References.factors(value, signals).entrySet()) {
      Reference added = add(factor.getKey(), quantity, factor.getValue());
      if (quantity == Quantity.WEIGHT) {
        refuseAny(
            value,
            row -> added.at(clock, row) < 0,
            "has a negative weight at %s s. Give 0 or more.");
      }
    }
  }

  /** Only a sine takes a rest of 0. Before its first step, a schedule says nothing. */
  private Reference add(String signal, Quantity quantity, Reference course) {
    Reference placed = course instanceof Reference.Sine ? course.around(0) : course;
    all.put(new Schedule(signal, quantity), placed);
    return placed;
  }

  private void refuseAny(Value value, IntPredicate isWrong, String predicate) {
    OptionalInt row = IntStream.rangeClosed(0, clock.samples()).filter(isWrong).findFirst();
    if (row.isPresent()) {
      throw value.error(predicate.formatted(Numbers.brief(clock.time(row.getAsInt()))));
    }
  }
}
