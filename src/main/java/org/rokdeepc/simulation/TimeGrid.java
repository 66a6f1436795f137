package org.rokdeepc.simulation;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/** The times of a simulation's rows, in seconds. There is one row more than there are steps. */
public record TimeGrid(int steps, IntToDoubleFunction times) {
  private static final int MOST_STEPS = 2_000_000_000;
  private static final int DEFAULT_STEPS = 500;
  private static final double DEFAULT_DURATION = 1;

  /** Steps finer than this share of the time itself drown in its rounding. */
  private static final double FINEST_STEP = 1e-13;

  /** Through the given times, which must rise. */
  public static TimeGrid through(double[] times) {
    return new TimeGrid(times.length - 1, row -> times[row]);
  }

  /**
   * Even steps, with the model's default experiment for what the span leaves open.
   *
   * @param anyStep whether a shorter last step may reach the stop time; otherwise the grid ends at
   *     the last whole step
   */
  public static TimeGrid of(Span span, ModelDescription model, boolean anyStep) {
    Span full = completed(span, model);
    double start = full.start().orElseThrow();
    double stop = full.stop().orElseThrow();
    double interval = Require.positive("The output interval", full.interval().orElseThrow());
    double exact = (stop - start) / interval;
    if (exact > MOST_STEPS || interval < FINEST_STEP * Math.max(-start, stop)) {
      throw new InvalidInputException(
          "An output interval of %s s is too short for the time from %s to %s s. Lengthen it: there can be %s steps."
              .formatted(
                  Numbers.brief(interval),
                  Numbers.brief(start),
                  Numbers.brief(stop),
                  Numbers.brief(MOST_STEPS)));
    }
    int whole = (int) Math.floor(exact + Clock.SLACK);
    boolean even = exact - whole <= Clock.SLACK && (whole > 0 || exact == 0);
    int steps = even || !anyStep ? whole : whole + 1;
    if (steps == 0 && stop > start) {
      throw new InvalidInputException(
          "The FMU needs even steps, and one of %s s passes the stop time. Shorten the output interval."
              .formatted(Numbers.brief(interval)));
    }
    // An FMU that needs even steps gets no last one that is longer by more than rounding.
    double rounding = 2 * Math.ulp(Math.max(-start, stop));
    boolean reachesStop = anyStep || Math.abs(start + steps * interval - stop) <= rounding;
    return new TimeGrid(steps, row -> row == steps && reachesStop ? stop : start + row * interval);
  }

  /** The span with nothing left open. */
  public static Span completed(Span span, ModelDescription model) {
    ModelDescription.DefaultExperiment declared = model.defaultExperiment();
    double start = span.start().orElse(declared.startTime().orElse(0));
    double declaredStop = declared.stopTime().orElse(start);
    boolean usable = declaredStop > start && Double.isFinite(declaredStop);
    double stop = span.stop().orElse(usable ? declaredStop : start + DEFAULT_DURATION);
    if (stop < start) {
      throw new InvalidInputException(
          "The stop time %s s lies before the start time %s s. Give a later one."
              .formatted(Numbers.brief(stop), Numbers.brief(start)));
    }
    return span.or(Span.between(start, stop).withInterval(defaultInterval(model, stop - start)));
  }

  private static double defaultInterval(ModelDescription model, double duration) {
    OptionalDouble declared = model.defaultExperiment().stepSize();
    if (declared.orElse(0) > 0) {
      return declared.orElseThrow();
    }
    double interval = roundedUp((duration > 0 ? duration : DEFAULT_DURATION) / DEFAULT_STEPS);
    double internal = model.fixedInternalStepSize().orElse(0);
    return internal > 0 ? internal * Math.ceil(interval / internal - Clock.SLACK) : interval;
  }

  /** To 1, 2 or 5 times a power of ten. */
  private static double roundedUp(double value) {
    int exponent = (int) Math.floor(Math.log10(value));
    double leading = value / Math.pow(10, exponent) - Clock.SLACK;
    int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return BigDecimal.valueOf(digit, -exponent).doubleValue();
  }

  public double time(int row) {
    return times.applyAsDouble(row);
  }

  public double start() {
    return time(0);
  }

  public double stop() {
    return time(steps);
  }

  /** The beginning of this grid. */
  public TimeGrid limitedTo(int mostSteps) {
    return new TimeGrid(Math.min(steps, mostSteps), times);
  }

  /** Times that are closer than this, in seconds, are the same but for rounding. */
  public double slack() {
    double rounding = 8 * Math.ulp(Math.max(-start(), stop()));
    return rounding + Clock.SLACK * (stop() - start()) / Math.max(steps, 1);
  }
}
