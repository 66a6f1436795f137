package org.rokdeepc.study.verdict;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.verdict.Verdict.Finding;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Numbers;

/** Reaches the verdict on a closed loop. */
public final class Assessment {
  /** A loop that leaves more than this share of the error with no control is hardly of use. */
  private static final double USEFUL_SHARE = 0.8;

  private static final double SAME_COST = 0.05;
  private static final double MOST_LEFT_WHILE_SLOW = 0.4;

  private static final int FEWEST_CHATTER_ROWS = 24;
  private static final double PERIODIC_CORRELATION = 0.8;
  private static final double CHATTER_SHARE = 0.05;

  /** Of the noise. Averaging finds any error that is larger. */
  private static final double UNSEEN_SHARE = 0.1;

  private final Evidence evidence;
  private final List<Phase> phases;
  private final LimitCheck limits;
  private final List<OutputCheck> checks;
  private final List<Symptom> symptoms = new ArrayList<>();
  private final List<Verdict.Recovery> recoveries = new ArrayList<>();

  private Assessment(Evidence evidence) {
    this.evidence = evidence;
    limits = new LimitCheck(evidence);
    checks =
        evidence.tracked().stream()
            .map(output -> new OutputCheck(evidence, limits, output))
            .toList();
    ClosedLoop.Plan plan = evidence.plan();
    phases =
        Phase.of(
            evidence.rows().rowCount(),
            Stream.concat(
                    evidence.tracked().stream().map(evidence::reference),
                    evidence.rows().scheduled().values().values().stream())
                .toList(),
            plan.script().upsets().stream()
                .map(event -> (int) plan.script().clock().nearestRow(event.time()))
                .filter(row -> row >= 0)
                .collect(toSet()),
            plan.goal().preview() ? plan.horizon() : 0);
  }

  /** For any loop of a scenario. Only a controller's complete one needs the run that is held. */
  public static Verdict of(
      Scenario scenario, ClosedLoop loop, Supplier<ClosedLoop> held, Remedies remedies) {
    if (loop.failure().isPresent()) {
      return ofFailure(loop, remedies);
    }
    return scenario.spec() instanceof ControllerSpec.None
        ? ofHolding(Evidence.of(scenario, loop, loop))
        : of(Evidence.of(scenario, loop, held.get()), remedies);
  }

  /** For a loop that reached its stop time. */
  static Verdict of(Evidence evidence, Remedies remedies) {
    Assessment made = new Assessment(evidence);
    made.checkSignals();
    made.compareWithHolding();
    return new Verdict(
        made.findings(remedies),
        List.copyOf(made.recoveries),
        evidence.cost(evidence.held()),
        made.holdingBreaksLimits(),
        evidence.violations(evidence.loop()),
        made.limits.costs(),
        Harmonics.of(evidence));
  }

  /** For a complete run that had no controller, and so nothing to be judged by. */
  private static Verdict ofHolding(Evidence evidence) {
    Finding held = new Finding(Grade.UNCONTROLLED, "the inputs were held at their offsets.", "");
    return new Verdict(held, evidence.cost(evidence.loop()), evidence.violations(evidence.loop()));
  }

  /** For a loop whose plant failed. */
  private static Verdict ofFailure(ClosedLoop loop, Remedies remedies) {
    double[] time = loop.trajectory().time();
    Finding failure =
        time.length < 2
            ? new Finding(Grade.FAILED, "the plant stopped before control began.", "")
            : new Finding(
                Grade.FAILED,
                "the plant stopped under control, after %s s."
                    .formatted(Numbers.brief(time[time.length - 1])),
                remedies.of(Grade.FAILED));
    return new Verdict(failure, Double.NaN, Violations.NO_LIMITS);
  }

  private void checkSignals() {
    for (OutputCheck check : checks) {
      boolean unmoved = check.isUnmoved();
      for (Phase phase : phases.stream().filter(check::isTrackedIn).toList()) {
        check
            .symptom(phase)
            .map(it -> unmoved ? it.remedied(any -> Remedies.NO_EFFECT) : it)
            .ifPresent(symptoms::add);
        check.overshoot(phase).ifPresent(symptoms::add);
        if (phase.followsEvent()) {
          recoveries.add(check.recovery(phase));
        }
      }
    }
    checkSteps();
    for (Series input : evidence.rows().inputs()) {
      phases.forEach(phase -> chatter(input, phase).ifPresent(symptoms::add));
    }
    if (evidence.hasPrices()) {
      symptoms.replaceAll(Assessment::boughtByPrices);
    }
    symptoms.addAll(limits.breaches());
  }

  /**
   * No grade that begins with "Tracks" may stand beside the figure of a step that is far missed.
   */
  private void checkSteps() {
    if (symptoms.stream().anyMatch(symptom -> symptom.grade().compareTo(Grade.SLOW) < 0)) {
      return;
    }
    double most = symptoms.isEmpty() ? OutputCheck.MISSED_SHARE : MOST_LEFT_WHILE_SLOW;
    List<Symptom> misses =
        evidence.metrics(evidence.loop()).steps().stream()
            .filter(step -> step.steadyErrorPercent() > 100 * most)
            .flatMap(step -> checks.stream().flatMap(check -> check.miss(step).stream()))
            .toList();
    if (!misses.isEmpty()) {
      symptoms.clear();
      symptoms.addAll(misses);
    }
  }

  /** An error that is left may well be worth its price. */
  private static Symptom boughtByPrices(Symptom it) {
    return Set.of(Grade.MISSES, Grade.UNSETTLED, Grade.SLOW, Grade.STEADY_ERROR)
            .contains(it.grade())
        ? new Symptom(Grade.STEADY_ERROR, it.severity(), it.evidence(), any -> Remedies.PRICED)
        : it;
  }

  /** Noise moves an input too, but does not repeat itself. */
  private Optional<Symptom> chatter(Series input, Phase phase) {
    Excerpt late = phase.of(input.values()).secondHalf();
    double share = late.ripple() / Excerpt.of(input.values()).span();
    if (late.length() < FEWEST_CHATTER_ROWS || !(share > CHATTER_SHARE)) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(2, OutputCheck.LONGEST_FAST_PERIOD)
        .filter(lag -> late.autocorrelation(lag) > PERIODIC_CORRELATION)
        .filter(lag -> late.autocorrelation(lag / 2) < 0)
        .filter(
            lag ->
                evidence.tracked().stream()
                    .allMatch(i -> phase.of(evidence.reference(i)).span() == 0))
        .mapToObj(
            lag ->
                "the input %s swings over %s every %s samples, after %s."
                    .formatted(
                        input.name(),
                        Evidence.quantity(late.span(), input),
                        lag,
                        evidence.at(late.from())))
        .findFirst()
        .map(text -> new Symptom(Grade.OSCILLATES, 0, text, Remedies::restless));
  }

  /** The cost forgives a small error that lasts, and the absolute error a short large one. */
  private void compareWithHolding() {
    ClosedLoop loop = evidence.loop();
    ClosedLoop held = evidence.held();
    if (holdingBreaksLimits()) {
      // Keeping a limit may well cost more than ignoring it.
      return;
    }
    if (evidence.hasPrices() || checks.isEmpty()) {
      // Such a cost may have any sign, and most of it may be past saving.
      if (evidence.cost(loop) - evidence.cost(held) > SAME_COST * Math.abs(evidence.cost(held))) {
        symptoms.add(new Symptom(Grade.WORSE_THAN_HOLDING, 0, costs()));
      }
      return;
    }
    double cost = ratio(evidence.cost(loop), evidence.cost(held));
    double error = ratio(evidence.absoluteError(loop), evidence.absoluteError(held));
    double share = Math.max(cost, error);
    if (!(share > 1 || (share > USEFUL_SHARE && !has(Grade.LIMITED)))) {
      return;
    }
    String text =
        cost >= error
            ? costs()
            : "the mean absolute error is %s times that with the inputs held."
                .formatted(Numbers.rounded(error, 3));
    Grade grade = share > 1 ? Grade.WORSE_THAN_HOLDING : Grade.HARDLY_BETTER;
    symptoms.add(new Symptom(grade, 0, text, whyNoBetter()));
  }

  private boolean holdingBreaksLimits() {
    return evidence.violations(evidence.held()).largest()
        > evidence.violations(evidence.loop()).largest();
  }

  private String costs() {
    return "the cost is %s, against %s with the inputs held."
        .formatted(
            Numbers.rounded(evidence.cost(evidence.loop()), 4),
            Numbers.rounded(evidence.cost(evidence.held()), 4));
  }

  private static double ratio(double loop, double held) {
    return loop == 0 ? 0 : loop / held;
  }

  private boolean has(Grade grade) {
    return symptoms.stream().anyMatch(symptom -> symptom.grade() == grade);
  }

  private List<Finding> findings(Remedies remedies) {
    if (symptoms.isEmpty()) {
      return List.of(
          checks.isEmpty()
              ? new Finding(
                  Grade.KEEPS_LIMITS, "no output is clearly beyond a limit at any time.", "")
              : new Finding(Grade.TRACKS, praise(), ""));
    }
    // Beside a grave fault, the lesser ones are its effects.
    boolean bad = symptoms.stream().anyMatch(symptom -> symptom.grade().isBad());
    Map<Grade, Symptom> worst = new EnumMap<>(Grade.class);
    for (Symptom symptom : symptoms) {
      // The mildest grades all tell of an error that is left, and the largest says enough.
      Grade kind = Collections.min(List.of(symptom.grade(), Grade.UNSETTLED));
      worst.merge(
          kind, symptom, BinaryOperator.maxBy(Comparator.comparingDouble(Symptom::severity)));
    }

    return worst.values().stream()
        .filter(it -> it.grade().isBad() == bad)
        .map(it -> new Finding(it.grade(), it.evidence(), it.remedy().apply(remedies)))
        .toList();
  }

  /** Why a loop does no better than holding is told by what else it does. */
  private Function<Remedies, String> whyNoBetter() {
    if (asksLittle()) {
      return any -> Remedies.NOTHING_ASKED;
    }
    if (checks.stream().allMatch(OutputCheck::isUnmoved)) {
      return any -> Remedies.NO_EFFECT;
    }
    return symptoms.stream()
        .filter(symptom -> symptom.grade() == Grade.OSCILLATES)
        .map(Symptom::remedy)
        .findFirst()
        .orElse(Remedies::unsound);
  }

  /**
   * With the inputs held, every output stays far nearer to its reference than a sensor can tell.
   */
  private boolean asksLittle() {
    return evidence.tracked().stream()
        .allMatch(
            output ->
                Excerpt.of(evidence.errors(evidence.held(), output)).rms()
                    <= Math.max(
                        UNSEEN_SHARE * evidence.noise(output),
                        1e-6 * evidence.wiring().outputs().get(output).scale()));
  }

  private String praise() {
    List<Integer> tracked = evidence.tracked();
    String subject =
        tracked.size() == 1
            ? evidence.wiring().outputs().get(tracked.get(0)).name()
            : "each output";
    boolean noisy =
        tracked.stream().allMatch(output -> evidence.noise(output) > 0)
            && checks.stream().allMatch(check -> check.isWithinNoise(phases));
    boolean recovers =
        !recoveries.isEmpty() && recoveries.stream().allMatch(it -> it.seconds().isPresent());
    return subject
        + " follows its reference"
        + (noisy ? " to within the noise" : "")
        + (recovers ? ", and returns to it after each event." : ".");
  }
}
