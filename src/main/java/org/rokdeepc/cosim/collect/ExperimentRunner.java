package org.rokdeepc.cosim.collect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Feedback;
import org.rokdeepc.cosim.loop.Master;
import org.rokdeepc.cosim.loop.Warnings;

/**
 * Runs experiments, each on a new instance of the plant, and ends one as soon as a measurement
 * leaves its range. Inputs reach the plant without the wiring's delay.
 */
public final class ExperimentRunner {
  /** So many experiments in a row that end at once mean that none will ever last. */
  private static final int MOST_FALSE_STARTS = 10;

  private static final int MOST_EXPERIMENTS = 1000;

  /** How many members of a family get an experiment, if each can have so many samples. */
  private static final int MEMBERS = 16;

  private static final int SHORTEST_MEMBER = 100;

  /**
   * One experiment.
   *
   * @param failure the plant's own words, if it failed
   */
  public record Run(Recording recording, Ending ending, Optional<String> failure) {
    public int samples() {
      return recording.sampleCount();
    }
  }

  private final PlantModel model;
  private final Wiring wiring;
  private final Script script;
  private final OutputRange safe;
  private final Random[] noise;
  private final DisturbanceSteps steps;
  private final List<Recording> recordings = new ArrayList<>();
  private final List<ExperimentLog.Entry> entries = new ArrayList<>();
  private final Warnings warnings = new Warnings();
  private final List<String> failures = new ArrayList<>();
  private final long seed;
  private FamilySteps members;
  private int longest = Integer.MAX_VALUE;
  private OutputRange guard;
  private int startUpSamples;
  private int plantSamples;
  private int falseStarts;

  /** The script gives the start and its values; each experiment has a length of its own. */
  public ExperimentRunner(
      PlantModel model, Wiring wiring, Script script, OutputRange safe, long seed) {
    this.model = model;
    this.wiring = wiring.unrecorded(0);
    this.script = script;
    this.safe = safe;
    this.seed = seed;
    members = new FamilySteps(model, Family.NONE, seed);
    noise = RandomStream.DATA_NOISE.generators(seed, wiring.measuredNames().size());
    steps = new DisturbanceSteps(model, wiring, seed);
    guard = OutputRange.unbounded(wiring.outputs().size());
  }

  /** From now on an experiment ends outside this range too. */
  public void guard(OutputRange range) {
    guard = range;
  }

  /** From now on the plant first runs on its own for so many samples. */
  public void waitFirst(int samples) {
    startUpSamples = samples;
  }

  /** From now on, experiments of so many samples in all are spread over a family of plants. */
  public void cover(Family family, int samples) {
    members = new FamilySteps(model, family, seed);
    // Each start costs the wait.
    longest =
        family.isEmpty()
            ? longest
            : Math.max(samples / MEMBERS, Math.max(SHORTEST_MEMBER, 3 * startUpSamples));
  }

  public int startUpSamples() {
    return startUpSamples;
  }

  /** All samples that the plant has run for. */
  public int plantSamples() {
    return plantSamples;
  }

  /** The clock of an experiment of this length. */
  public Clock clock(int samples) {
    Clock own = script.clock();
    return new Clock(
        own.startTime(), own.sampleTimeSeconds(), own.settlingSamples() + startUpSamples, samples);
  }

  /**
   * One experiment, in which the disturbances that can be set are excited. It is not kept, and on a
   * family it may be shorter than asked.
   */
  public Run run(Driver driver, int samples) {
    return run(driver, members.addedTo(steps.addedTo(script(Math.min(samples, longest)))), true);
  }

  /** Holds all inputs until the driver ends it, whatever the outputs do. It is not kept. */
  public Run watch(Driver driver, int samples) {
    return run(driver, script(samples), false);
  }

  /** A controller on its own, behind the delay that it will meet in the run. It is not kept. */
  public Run closeLoop(Controller controller, Goal goal, int horizon, int inputDelay, int samples) {
    Script undisturbed = script(samples);
    Wiring delayed = wiring.unrecorded(inputDelay);
    ClosedLoop.Plan plan = new ClosedLoop.Plan(undisturbed, goal, horizon, false);
    return run(new Feedback(controller, plan, delayed, Progress.NONE), undisturbed, true);
  }

  /** Adds an experiment to the data. */
  public void keep(String purpose, Run run) {
    recordings.add(run.recording());
    run.failure().ifPresent(failures::add);
    entries.add(new ExperimentLog.Entry(purpose, run.samples(), run.ending()));
    falseStarts = run.samples() < 2 && run.ending() != Ending.COMPLETE ? falseStarts + 1 : 0;
  }

  /** Why no further experiment is worth starting after this one, if so. */
  public Optional<String> deadEnd(Run last) {
    if (falseStarts < MOST_FALSE_STARTS && entries.size() < MOST_EXPERIMENTS) {
      return Optional.empty();
    }
    String cause =
        falseStarts < MOST_FALSE_STARTS
            ? "%d experiments ended early. Excite the plant more gently, or leave data.excitation out to collect in closed loop."
                .formatted(MOST_EXPERIMENTS)
            : "the outputs leave their range within a sample of each start. Check safeMin and safeMax against where the plant starts, and the inputs' offset and scale.";
    return Optional.of(last.failure().orElse(cause));
  }

  /** All that was kept so far. */
  public TrainingData data(List<Fit> models, Optional<String> failure) {
    List<String> doubts = new ArrayList<>(warnings.list());
    if (failure.isEmpty() && !failures.isEmpty()) {
      doubts.add(
          "the plant failed in %s of %s experiments, and may do so under control. If that marks a limit, give the outputs safeMin and safeMax. The first: %s"
              .formatted(failures.size(), entries.size(), failures.get(0)));
    }
    return new TrainingData(
        List.copyOf(recordings),
        List.copyOf(doubts),
        failure.map(cause -> "while collecting data: " + cause),
        new ExperimentLog(List.copyOf(entries), startUpSamples, plantSamples, models));
  }

  private Script script(int samples) {
    return new Script(clock(samples), script.startValues(), script.events(), script.inputs());
  }

  private Run run(Driver inner, Script own, boolean guarded) {
    Ending[] ending = {Ending.COMPLETE};
    Driver driver =
        new Driver() {
          @Override
          public void decide(int row, double[] measured, double[] input) {
            inner.decide(row, measured, input);
          }

          @Override
          public boolean ends(int row, double[] measured) {
            if (guarded && !safe.contains(measured)) {
              ending[0] = Ending.LEFT_SAFE_RANGE;
            } else if (guarded && !guard.contains(measured)) {
              ending[0] = Ending.STRAYED;
            }
            return ending[0] != Ending.COMPLETE || inner.ends(row, measured);
          }
        };
    Master.Rows rows = new Master(model, wiring, own, noise).run(driver, List.of());
    rows.warnings().forEach(warnings::add);
    Trajectory taken = rows.trajectory();
    List<Series> measured = taken.measured();
    int outputs = wiring.outputs().size();
    Recording recording =
        new Recording(
            taken.time(),
            taken.inputs(),
            measured.subList(0, outputs),
            measured.subList(outputs, measured.size()));
    plantSamples += startUpSamples + recording.sampleCount() + (rows.failure().isPresent() ? 1 : 0);
    return new Run(
        recording, rows.failure().isPresent() ? Ending.PLANT_FAILED : ending[0], rows.failure());
  }
}
