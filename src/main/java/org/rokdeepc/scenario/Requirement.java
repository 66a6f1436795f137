package org.rokdeepc.scenario;

import java.util.List;
import java.util.Optional;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.support.Numbers;

/**
 * A band that the true value of a variable must lie in, at the samples of a span of time.
 *
 * @param min with {@code max} in the plant's units; infinite where the band is open
 * @param firstRow with {@code lastRow} the span, both included
 * @param once whether one sample in the band is enough
 * @param graceSeconds how long the variable may be outside in all
 */
public record Requirement(
    Optional<String> name,
    String variable,
    double min,
    double max,
    int firstRow,
    int lastRow,
    boolean once,
    double graceSeconds,
    Clock clock) {
  private static final int DIGITS = 10;

  static Requirement read(Value item, Clock clock) {
    Section section =
        item.section("name", "variable", "min", "max", "from", "to", "holds", "graceTime");
    Optional<String> name = section.find("name").map(Value::text);
    Value variable = section.require("variable", "the name of a variable of the plant");
    String named = variable.text();
    variable.checkOnPlant(model -> model.requireReadable(named));
    double min = section.find("min").map(Value::limit).orElse(Double.NEGATIVE_INFINITY);
    double max = section.find("max").map(Value::limit).orElse(Double.POSITIVE_INFINITY);
    if (!Double.isFinite(min) && !Double.isFinite(max)) {
      throw item.error("has no band. Give min, max or both.");
    }
    if (min > max) {
      throw section.get("max").wrong("at least min, which is " + Numbers.brief(min));
    }
    long first =
        section.find("from").map(from -> clock.firstRowFrom(within(from, clock))).orElse(0L);
    long last =
        section
            .find("to")
            .map(to -> clock.lastRowUntil(within(to, clock)))
            .orElse((long) clock.samples());
    if (first > last && clock.samples() > 0) {
      throw item.error("has no sample from 'from' to 'to'. Widen that span.");
    }
    boolean once = section.get("holds", "always").choice(List.of("always", "once")).equals("once");
    double grace = once ? 0 : section.get("graceTime", 0).nonNegative();
    section.warnOfUnused("holds");
    return new Requirement(name, named, min, max, (int) first, (int) last, once, grace, clock);
  }

  /** A time beyond the run would leave a part of the requirement unchecked. */
  private static double within(Value time, Clock clock) {
    double seconds = time.number();
    boolean inside =
        clock.lastRowUntil(seconds) >= 0 && clock.lastRowUntil(seconds) <= clock.samples();
    if (!inside && clock.samples() > 0) {
      throw time.wrong(
          "a time within the run, from %s to %s s"
              .formatted(text(clock.time(0)), text(clock.time(clock.samples()))));
    }
    return seconds;
  }

  public double fromSeconds() {
    return clock.time(firstRow);
  }

  public double toSeconds() {
    return clock.time(lastRow);
  }

  /** How far a value lies inside the band; negative outside. */
  public double margin(double value) {
    return Math.min(value - min, max - value);
  }

  /** What it asks for, such as "U within 0.8 to 1.1 from 1 to 2 s". */
  public String demand() {
    String band =
        Double.isFinite(min) && Double.isFinite(max)
            ? "within " + text(min) + " to " + text(max)
            : Double.isFinite(min) ? "at least " + text(min) : "at most " + text(max);
    return "%s %s %sfrom %s to %s s%s"
        .formatted(
            variable,
            band,
            once ? "at some time " : "",
            text(fromSeconds()),
            text(toSeconds()),
            graceSeconds > 0 ? ", but for " + text(graceSeconds) + " s" : "");
  }

  private static String text(double number) {
    return Numbers.rounded(number, DIGITS);
  }

  /** Its name, if it has one, and what it demands. */
  public String title() {
    return name.map(it -> it + ": ").orElse("") + demand();
  }
}
