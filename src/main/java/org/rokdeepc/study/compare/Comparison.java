package org.rokdeepc.study.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Fingerprints;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.Plants;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.compare.Batch.Cell;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Sha256;

/**
 * The controllers of a scenario on the same data and noise. Each run depends on its settings and
 * its seed alone, so neither threads, shards nor interruptions change any figure but the timings.
 */
public final class Comparison {
  private static final String JOURNAL = "journal";
  private static final String PROGRAM = programFingerprint();

  private final StudyPlan plan;
  private final Path journalFolder;
  private final Fingerprints fingerprints = new Fingerprints();
  private final List<List<Cell>> cellsByCase = new ArrayList<>();
  private final List<Batch> batches;
  private final Journal journal;

  /** Picks up the runs that are finished already in the folder of the results. */
  public Comparison(StudyPlan plan, Path folder) {
    this.plan = plan;
    for (StudyPlan.Case one : plan.cases()) {
      one.scenario().requireLoop();
      boolean plotted = cellsByCase.size() < StudyResult.MOST_PLOTTED_CASES;
      cellsByCase.add(
          one.entries().stream()
              .map(entry -> new Cell(one, entry, settings(fingerprints, one, entry), plotted))
              .toList());
    }
    List<Cell> cells = cellsByCase.stream().flatMap(List::stream).toList();
    batches = Batch.of(cells, plan.repeats());
    String study =
        cells.stream().map(cell -> cell.settings() + cell.owner().seed(0)).collect(joining(" "));
    journalFolder = folder.resolve(JOURNAL);
    journal =
        new Journal(
            journalFolder,
            Fingerprints.ofText(study + " " + plan.repeats()),
            cells.stream().map(Cell::settings).collect(toSet()));
  }

  /** Tunes and runs all of a plan, on every core. */
  public static StudyResult whole(StudyPlan plan, Path folder, Progress progress) {
    Comparison comparison = new Comparison(plan.tuned(progress), folder);
    comparison.run(Shard.WHOLE, Runtime.getRuntime().availableProcessors(), progress);
    return comparison.result();
  }

  /** The entries that are the same in every case, because they set or ignore the varied keys. */
  public List<String> unvariedEntries() {
    var versions =
        cellsByCase.stream()
            .flatMap(List::stream)
            .collect(
                groupingBy(
                    cell -> cell.entry().name(),
                    LinkedHashMap::new,
                    mapping(cell -> cell.settings() + cell.owner().seed(0), toSet())));
    versions.values().removeIf(all -> all.size() > 1 || cellsByCase.size() == 1);
    return List.copyOf(versions.keySet());
  }

  public long runs(Shard shard) {
    return count(batchesOf(shard));
  }

  /** How many runs of a shard {@link #run} would do. Those that failed before are among them. */
  public long runsToDo(Shard shard) {
    return count(toDo(shard));
  }

  /** Does the runs of a shard that are not finished yet, and notes each in the journal. */
  public void run(Shard shard, int threads, Progress progress) {
    List<Batch> toDo = toDo(shard);
    long total = count(toDo);
    AtomicLong done = new AtomicLong();
    try (Plants plants = new Plants()) {
      plants.check(plan.cases());
      BiConsumer<Cell, Trial> finished =
          (cell, trial) -> {
            requireNoShutdown();
            fingerprints.requireUnchanged();
            journal.add(cell.settings(), trial, shard);
            progress.update("Comparing", done.incrementAndGet(), total);
          };
      new BatchRunner(plants, new MemoryBudget(), finished).run(toDo, threads);
    }
  }

  /**
   * The whole study, from the journal.
   *
   * @throws InvalidInputException if runs are missing; it names their shards
   */
  public StudyResult result() {
    List<StudyResult.Case> cases = new ArrayList<>();
    for (List<Cell> cells : cellsByCase) {
      StudyPlan.Case one = cells.get(0).owner();
      cases.add(
          new StudyResult.Case(
              one.values(),
              cells.stream().map(this::entry).toList(),
              one.scenario().loop().script().events(),
              SingleRun.limits(one.scenario())));
    }
    Scenario scenario = plan.scenario();
    String basis = "Realised cost on the true outputs, " + plan.describeSeeds() + ".";
    return new StudyResult(
        StudyResult.Kind.COMPARISON, scenario.name(), basis, cases, scenario::toYaml);
  }

  private StudyResult.Entry entry(Cell cell) {
    return new StudyResult.Entry(
        cell.entry().name(),
        cell.entry().noting(cell.entry().scenario().label()),
        IntStream.range(0, plan.repeats())
            .mapToObj(repeat -> find(cell, repeat).orElseThrow(this::missingShards))
            .toList(),
        Map.of());
  }

  private InvalidInputException missingShards() {
    if (journal.shards().isEmpty()) {
      return new InvalidInputException(
          journalFolder
              + " holds no shard of this study. Merge with the same scenario, files, options and"
              + " rokdeepc that the shards had.");
    }
    int count = journal.shards().getAsInt();
    String missing =
        IntStream.range(0, batches.size())
            .filter(i -> !unfinished(batches.get(i)).cells().isEmpty())
            .mapToObj(i -> Integer.toString(Shard.holding(i, batches.size(), count).number()))
            .distinct()
            .collect(joining(","));
    return new InvalidInputException(
        "these of the %s shards are missing or unfinished in %s: %s. Run them, or leave out --merge to do their runs here."
            .formatted(count, journalFolder, missing));
  }

  private List<Batch> toDo(Shard shard) {
    journal.forgetFailures();
    return batchesOf(shard).stream()
        .map(this::unfinished)
        .filter(batch -> !batch.cells().isEmpty())
        .toList();
  }

  private List<Batch> batchesOf(Shard shard) {
    return IntStream.range(0, batches.size())
        .filter(i -> Shard.holding(i, batches.size(), shard.count()).equals(shard))
        .mapToObj(batches::get)
        .toList();
  }

  private Batch unfinished(Batch batch) {
    return batch.keeping(cell -> find(cell, batch.repeat()).isEmpty());
  }

  private Optional<Trial> find(Cell cell, int repeat) {
    return journal
        .find(cell.settings(), cell.owner().seed(repeat))
        .filter(
            trial ->
                !cell.isPlottedIn(repeat)
                    || !trial.curves().isEmpty()
                    || trial.outcome() == Trial.Outcome.FAILED);
  }

  private static long count(List<Batch> some) {
    return some.stream().mapToLong(batch -> batch.cells().size()).sum();
  }

  /** Two seeds tell a setting that follows the seed from one that happens to equal it. */
  private static String settings(
      Fingerprints fingerprints, StudyPlan.Case one, StudyPlan.Entry entry) {
    ControllerSettings yardstick = one.scenario().controller();
    // The caller's own code may have changed since the last time, so its runs are never resumed.
    boolean isOwn =
        entry.scenario().spec() instanceof ControllerSpec.Own || entry.scenario().hasOwnPlant();
    return Fingerprints.ofText(
        (isOwn ? UUID.randomUUID().toString() : PROGRAM)
            + fingerprints.of(entry.scenario().withSeed(0))
            + fingerprints.of(entry.scenario().withSeed(1))
            + yardstick.weights()
            + yardstick.outputConstraints());
  }

  /** Another build may compute other figures, whatever its version says. */
  private static String programFingerprint() {
    try {
      return Sha256.ofContents(
          Path.of(Comparison.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the location of rokdeepc's own classes is no URI", e);
    }
  }

  /** Ctrl-C takes the plants away under the runs, which must not pass for their divergence. */
  private static void requireNoShutdown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException e) {
      throw new RunFailedException("interrupted. The same command goes on from here.", e);
    }
  }
}
