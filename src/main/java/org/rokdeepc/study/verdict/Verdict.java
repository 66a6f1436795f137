package org.rokdeepc.study.verdict;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a closed loop did, in the terms of a control engineer.
 *
 * @param findings at least one, the gravest first, and one of each grade at most
 * @param recoveries from each event, for each output that is tracked
 * @param heldCost the realised cost of the same run with the inputs held; infinite when the plant
 *     fails then, and NaN when the loop itself failed
 * @param heldBreaksLimits whether that run passes an output limit further than the loop does
 * @param violations of the outputs' bounds and constraints together
 * @param harmonics of each output that has a periodic reference
 */
public record Verdict(
    List<Finding> findings,
    List<Recovery> recoveries,
    double heldCost,
    boolean heldBreaksLimits,
    Violations violations,
    List<ActiveLimit> activeLimits,
    List<Harmonics> harmonics) {
  /** From the gravest down. */
  public enum Grade {
    FAILED("Failed"),
    UNPROVEN("Proves nothing"),
    DIVERGES("Diverges"),
    UNSAFE("Leaves the safe range"),
    WORSE_THAN_HOLDING("Worse than no control"),
    OSCILLATES("Oscillates"),
    MISSES("Does not track"),
    HARDLY_BETTER("Hardly better than no control"),
    LIMITED("Held back by a limit"),
    BREAKS_LIMIT("Breaks a limit"),
    OVERSHOOTS("Overshoots"),
    UNSETTLED("Does not settle"),
    SLOW("Tracks slowly"),
    STEADY_ERROR("Tracks with an error"),
    UNCONTROLLED("No controller"),
    KEEPS_LIMITS("Keeps its limits"),
    TRACKS("Tracks");

    private final String title;

    Grade(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    /** As a summary spells it: "worse-than-holding". */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether such a controller is unfit for use. */
    public boolean isBad() {
      return compareTo(LIMITED) < 0;
    }
  }

  /**
   * One thing that the loop did.
   *
   * @param evidence a sentence with the signal, the figure and the time
   * @param remedy the likeliest, in sentences; empty when none is needed
   */
  public record Finding(Grade grade, String evidence, String remedy) {
    public String statement() {
      return grade.title() + ": " + evidence;
    }
  }

  /**
   * What an event did to an output, up to the next event or change of a reference.
   *
   * @param deviation the error of the largest size, in the plant's units
   * @param seconds until the error stays within a tenth of that, or within the noise; empty when it
   *     never does
   */
  public record Recovery(String output, double time, double deviation, OptionalDouble seconds) {}

  /**
   * A limit that the loop ran along.
   *
   * @param limit a clause, such as "T is at its max of 355"
   * @param percent the share of the samples in which it was active
   * @param cost the part of the realised cost that arose in those
   */
  public record ActiveLimit(String limit, double percent, double cost) {}

  /** Of a run that gives nothing to judge, and so has one finding. */
  Verdict(Finding finding, double heldCost, Violations violations) {
    this(List.of(finding), List.of(), heldCost, false, violations, List.of(), List.of());
  }

  /** Of a run on a model that cannot be trusted, whatever the loop did there. */
  public Verdict unproven() {
    Finding finding =
        new Finding(
            Grade.UNPROVEN,
            "the plant of this run is a model of a log that does not show the real one.",
            "Take the log that the warning asks for.");
    return new Verdict(
        List.of(finding),
        recoveries,
        heldCost,
        heldBreaksLimits,
        violations,
        activeLimits,
        harmonics);
  }

  public Finding gravest() {
    return findings.get(0);
  }

  /** One for a controller that is unfit for use. A failure of the plant is an error already. */
  public List<String> warnings() {
    Finding gravest = gravest();
    return gravest.grade().isBad() && gravest.grade() != Grade.FAILED
        ? List.of(gravest.statement() + " " + gravest.remedy())
        : List.of();
  }

  /** For the design to keep, so that whoever exports or loads it is told too. */
  public Optional<String> unfitness() {
    return Optional.of(gravest())
        .filter(it -> it.grade().isBad())
        .map(
            it ->
                "this controller was not usable in the run that made it. "
                    + (it.statement() + " " + it.remedy()).strip());
  }
}
