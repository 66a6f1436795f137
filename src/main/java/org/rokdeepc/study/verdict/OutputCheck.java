package org.rokdeepc.study.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Numbers;

/**
 * Judges one output in one phase. Every threshold is a share of what the run asks of the output, or
 * a multiple of its noise, so no unit matters.
 */
final class OutputCheck {
  /** In samples. So quick a swing comes of too high a gain, and a slower one of lag. */
  static final int LONGEST_FAST_PERIOD = 8;

  private static final double STEADY_SHARE = 0.02;
  private static final double SWING_SHARE = 0.05;
  private static final double SETTLED_SHARE = 0.1;
  static final double MISSED_SHARE = 0.25;
  private static final double OVERSHOOT_SHARE = 0.5;

  /** A good loop moves the true output by about the noise's deviation, or less. */
  private static final double NOISE_PASSED = 2;

  private static final double NOISE_BAND = 3;

  /** A swing is as far from what it was half a period earlier as this, and noise is not. */
  private static final double OPPOSITE = -0.5;

  /** A loop colours the noise, so a mean keeps this share of it however long it is. */
  private static final double LEAST_NOISE_IN_MEAN = 0.5;

  private static final double NO_EFFECT = 0.002;
  private static final double RUNAWAY_FACTOR = 10;
  private static final double GROWN_FACTOR = 3;
  private static final double GROWTH_PER_QUARTER = 1.15;
  private static final double DECAY_PER_QUARTER = 0.8;

  /** A run that asks for nothing is judged on this share of the output's scale. */
  private static final double LEAST_DEMAND = 0.01;

  private final Evidence evidence;
  private final LimitCheck limits;
  private final double[] weights;
  private final Series signal;
  private final double[] errors;
  private final double[] heldErrors;
  private final double[] reference;
  private final double noise;
  private final double demand;

  OutputCheck(Evidence evidence, LimitCheck limits, int output) {
    this.limits = limits;
    weights = evidence.weights(output);
    this.evidence = evidence;
    signal = evidence.rows().outputs().get(output);
    errors = evidence.errors(evidence.loop(), output);
    heldErrors = evidence.errors(evidence.held(), output);
    reference = evidence.reference(output);
    noise = evidence.noise(output);
    demand = Math.max(demand(output), noise);
  }

  boolean isTrackedIn(Phase phase) {
    return phase.of(weights).peak() > 0;
  }

  Optional<Symptom> symptom(Phase phase) {
    Excerpt error = phase.of(errors);
    double size = size(phase);
    Optional<Symptom> unstable = divergence(error).or(() -> oscillation(error, size));
    if (unstable.isPresent()) {
      return unstable;
    }
    return phase.of(reference).span() > 0
        ? lag(phase)
        : offset(phase, size).or(() -> unrest(error, size));
  }

  /** A small step beside a large one of another output is mostly coupling, and does not count. */
  Optional<Symptom> overshoot(Phase phase) {
    double step = step(phase);
    if (step == 0) {
      return Optional.empty();
    }
    double direction = Math.signum(reference[phase.first()] - reference[phase.first() - 1]);
    double past = phase.of(errors).stream().map(e -> e * direction).max().orElse(0);
    if (past <= Math.max(OVERSHOOT_SHARE * step, MISSED_SHARE * demand) + NOISE_BAND * noise) {
      return Optional.empty();
    }
    int first = phase.first();
    long stepping =
        evidence.tracked().stream()
            .map(evidence::reference)
            .filter(r -> r[first] != r[first - 1])
            .count();
    String text =
        "%s passes its reference by %s of the step at %s."
            .formatted(signal.name(), percent(past / step), evidence.at(first));
    return Optional.of(
        new Symptom(
            Grade.OVERSHOOTS,
            past / step,
            text,
            stepping > 1 ? any -> Remedies.COUPLED : Remedies::swinging));
  }

  /** For a step that is far missed, if it is one of this output. */
  Optional<Symptom> miss(Metrics.Step step) {
    double left = Math.abs(step.steadyError());
    return found(
            step.output().equals(signal.name()),
            Grade.UNSETTLED,
            step.steadyErrorPercent() / 100,
            "%s is %s off its reference over the second half of the hold from %s s, %s of the step."
                .formatted(
                    signal.name(),
                    quantity(left),
                    Numbers.brief(step.time()),
                    percent(step.steadyErrorPercent() / 100)))
        .map(it -> left > NOISE_BAND * noise ? it.remedied(Remedies::slow) : it);
  }

  /** Whether the true error keeps to the size of the noise, once each transient is over. */
  boolean isWithinNoise(List<Phase> phases) {
    return phases.stream().allMatch(it -> it.of(errors).secondHalf().rms() <= NOISE_PASSED * noise);
  }

  /** Whether the output went just as it does with the inputs held, though that is not as asked. */
  boolean isUnmoved() {
    double[] effect = new double[Math.min(errors.length, heldErrors.length)];
    Arrays.setAll(effect, k -> errors[k] - heldErrors[k]);
    return Excerpt.of(effect).rms() < NO_EFFECT * Excerpt.of(heldErrors).rms();
  }

  Verdict.Recovery recovery(Phase phase) {
    Excerpt error = phase.of(errors);
    double peak = error.peak();
    double band =
        Math.max(Math.max(SETTLED_SHARE * peak, STEADY_SHARE * demand), NOISE_BAND * noise);
    int back = phase.end();
    while (back > phase.first() && Math.abs(errors[back - 1]) <= band) {
      back--;
    }
    double[] time = evidence.rows().time();
    return new Verdict.Recovery(
        signal.name(),
        time[phase.first()],
        error.stream().filter(e -> Math.abs(e) == peak).findFirst().orElse(Double.NaN),
        back > error.quarter(4).from()
            ? OptionalDouble.empty()
            : OptionalDouble.of(time[back] - time[phase.first()]));
  }

  /** The span of its reference; else of another's; else how far it strays with no control. */
  private double demand(int output) {
    double own = Excerpt.of(reference).span();
    if (own > 0) {
      return Math.max(own, Math.abs(errors[0]));
    }
    double others =
        evidence.tracked().stream()
            .mapToDouble(i -> Excerpt.of(evidence.reference(i)).span() * evidence.emphasis(i))
            .max()
            .orElse(0);
    double scale = evidence.wiring().outputs().get(output).scale();
    double strays = Math.min(Excerpt.of(heldErrors).peak(), scale);
    return Math.max(
        Math.max(others / evidence.emphasis(output), Math.abs(errors[0])),
        others > 0 || strays > LEAST_DEMAND * scale ? strays : LEAST_DEMAND * scale);
  }

  /** The step that the phase answers, or else all that the run asks or an event does. */
  private double size(Phase phase) {
    double upset = phase.followsEvent() ? phase.of(errors).quarter(1).peak() : 0;
    return step(phase) > 0 ? Math.max(step(phase), upset) : Math.max(demand, upset);
  }

  private double step(Phase phase) {
    int first = phase.first();
    double step = first == 0 ? 0 : Math.abs(reference[first] - reference[first - 1]);
    // The last row of a ramp is no step.
    return step > SWING_SHARE * demand ? step : 0;
  }

  /** An error that the plant has with no control too is a large load, unless it keeps growing. */
  private Optional<Symptom> divergence(Excerpt error) {
    double second = error.quarter(2).peak();
    double third = error.quarter(3).peak();
    double last = error.quarter(4).peak();
    double held = Excerpt.of(heldErrors).peak();
    boolean grows = last > GROWTH_PER_QUARTER * third && third > GROWTH_PER_QUARTER * second;
    boolean quickens = last - third >= third - second;
    boolean diverges =
        !(last <= RUNAWAY_FACTOR * Math.max(demand, held))
            || (grows && last > GROWN_FACTOR * demand && last > held)
            || (grows && quickens && last > RUNAWAY_FACTOR * demand);
    return found(
        diverges,
        Grade.DIVERGES,
        last / demand,
        "%s runs %s away from its reference by %s."
            .formatted(signal.name(), quantity(last), evidence.at(error.to() - 1)));
  }

  /**
   * Swings that a moving reference, a schedule or a periodic load accounts for are not the loop's.
   */
  private Optional<Symptom> oscillation(Excerpt error, double size) {
    Excerpt late = error.secondHalf();
    double band = Math.max(SWING_SHARE * size, NOISE_BAND * noise);
    int[] all = error.crossings(late.mean(), band);
    int[] recent = Arrays.stream(all).filter(row -> row >= late.from()).toArray();
    int forced =
        Stream.concat(Stream.of(reference), evidence.rows().scheduled().values().values().stream())
            .map(error::in)
            .mapToInt(asked -> 2 * asked.crossings(asked.mean(), 0).length)
            .sum();
    boolean swings = recent.length >= 2 && all.length + recent.length >= 6 + 2 * forced;
    double ripple = late.ripple();
    if (!swings
        || ripple <= Math.max(SWING_SHARE * size, NOISE_PASSED * noise)
        || isForced(error, all.length)) {
      return Optional.empty();
    }
    double period = 2.0 * (recent[recent.length - 1] - recent[0]) / (recent.length - 1);
    if (wandersAtALimit(late, period)) {
      return Optional.empty();
    }
    double seconds = period * evidence.plan().script().clock().sampleTimeSeconds();
    String text =
        "%s still swings over %s after %s, with a period of about %s s."
            .formatted(
                signal.name(),
                quantity(late.span()),
                evidence.at(late.from()),
                Numbers.rounded(seconds, 2));
    return Optional.of(
        new Symptom(
            Grade.OSCILLATES,
            ripple / size,
            text,
            period <= LONGEST_FAST_PERIOD ? Remedies::restless : Remedies::swinging));
  }

  /** What a limit leaves of the reference moves with the load: as if held, or with no rhythm. */
  private boolean wandersAtALimit(Excerpt error, double period) {
    IntPredicate beats =
        k -> error.autocorrelation(k) < OPPOSITE && error.autocorrelation(2 * k) > -OPPOSITE;
    boolean asIfHeld = error.in(heldErrors).ripple() > 0.9 * error.ripple();
    return error.crossings(0, 0).length == 0
        && limits.active(error).isPresent()
        && (asIfHeld
            || IntStream.rangeClosed(1, (int) Math.min(period, error.length() / 4.0))
                .noneMatch(beats));
  }

  /** With no control it moves more, and changes its pace about as often. */
  private boolean isForced(Excerpt error, int crossings) {
    Excerpt held = error.in(heldErrors);
    Excerpt pace = held.differences();
    return held.ripple() > error.secondHalf().ripple()
        && 2 * pace.crossings(pace.mean(), 0).length >= crossings;
  }

  private Optional<Symptom> lag(Phase phase) {
    double rms = phase.of(errors).secondHalf().rms();
    Optional<String> limit = limits.active(phase.of(errors).secondHalf());
    return found(
        rms > Math.max(SETTLED_SHARE * demand, NOISE_PASSED * noise),
        limit.isPresent() ? Grade.LIMITED : rms > MISSED_SHARE * demand ? Grade.MISSES : Grade.SLOW,
        rms / demand,
        "%s follows its moving reference with an RMS error of %s, %s of the reference's range%s."
            .formatted(
                signal.name(),
                quantity(rms),
                percent(rms / demand),
                limit.map(it -> ", while " + it).orElse("")));
  }

  /** An error counts when it keeps to one side, which noise does not. */
  private Optional<Symptom> offset(Phase phase, double size) {
    Excerpt error = phase.of(errors);
    Excerpt end = error.quarter(4);
    double left = Math.abs(end.mean());
    double before = error.quarter(3).mean() * Math.signum(end.mean());
    double ofNoise = noise * Math.max(LEAST_NOISE_IN_MEAN, NOISE_BAND / Math.sqrt(end.length()));
    double chance = Math.max(ofNoise, error.secondHalf().ripple());
    // An output that has swung past its reference was not held back from it.
    boolean swungPast = step(phase) > 0 && error.crossings(0, SETTLED_SHARE * size).length > 0;
    Optional<String> limit = limits.active(end).filter(any -> !swungPast);
    // However loud the noise, it is no excuse for what a limit holds back.
    double excused = limit.isPresent() ? Math.min(chance, SETTLED_SHARE * size) : chance;
    if (left <= Math.max(STEADY_SHARE * size, excused) || before < -left / 2) {
      return Optional.empty();
    }
    String where =
        "%s %s its reference at %s%s"
            .formatted(
                quantity(left),
                end.mean() > 0 ? "above" : "below",
                evidence.at(error.to() - 1),
                size == step(phase) ? ", " + percent(left / size) + " of the step" : "");
    boolean helps = left <= Math.abs(end.in(heldErrors).mean()) + SWING_SHARE * size;
    if (limit.isPresent() && (helps || evidence.tracked().size() > 1)) {
      String text = "%s is %s, while %s.".formatted(signal.name(), where, limit.get());
      return found(true, Grade.LIMITED, left / size, text);
    }
    if (left < DECAY_PER_QUARTER * before && before - left > noise) {
      String text = "%s is still %s, and closing in.".formatted(signal.name(), where);
      return found(true, Grade.SLOW, left / size, text);
    }
    Grade far = left > NOISE_BAND * noise ? Grade.MISSES : Grade.UNSETTLED;
    String text = "%s is %s.".formatted(signal.name(), where);
    return found(true, left > MISSED_SHARE * size ? far : Grade.STEADY_ERROR, left / size, text);
  }

  private Optional<Symptom> unrest(Excerpt error, double size) {
    Excerpt end = error.quarter(4);
    double excused = Math.min(NOISE_PASSED * noise, Math.max(MISSED_SHARE * size, noise / 2));
    return found(
        end.rms() > Math.max(SWING_SHARE * size, excused) || keepsSwinging(error, size),
        Grade.UNSETTLED,
        end.rms() / size,
        "%s still strays up to %s from its reference after %s."
            .formatted(signal.name(), quantity(end.peak()), evidence.at(end.from())));
  }

  /**
   * Too small a swing to make the loop unfit, but one that repeats itself and does not die away.
   */
  private boolean keepsSwinging(Excerpt error, double size) {
    Excerpt late = error.secondHalf();
    double ripple = error.quarter(4).ripple();
    int[] turns = late.crossings(late.mean(), ripple / 2);
    return ripple > Math.max(STEADY_SHARE * size, NOISE_PASSED * noise)
        && ripple > DECAY_PER_QUARTER * error.quarter(3).ripple()
        && turns.length > 2
        && late.autocorrelation((turns[turns.length - 1] - turns[0]) / (turns.length - 1))
            < OPPOSITE;
  }

  private static Optional<Symptom> found(boolean is, Grade grade, double severity, String text) {
    return is ? Optional.of(new Symptom(grade, severity, text)) : Optional.empty();
  }

  private String quantity(double value) {
    return Evidence.quantity(value, signal);
  }

  private static String percent(double share) {
    return Numbers.rounded(100 * share, share < 1 ? 2 : 3) + "%";
  }
}
