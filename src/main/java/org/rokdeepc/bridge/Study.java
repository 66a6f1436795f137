package org.rokdeepc.bridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.cosim.LatestProgress;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.design.Design;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.report.run.RunReport;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.report.verify.VerifyReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.compare.Comparison;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.study.run.TriedDesign;
import org.rokdeepc.study.verify.Verification;
import org.rokdeepc.support.Require;

/**
 * One command on one scenario. One thread does the work, while another watches it and may cancel
 * it, upon which the work throws a {@link CancellationException}.
 */
public final class Study {
  private final LatestProgress latest = new LatestProgress();
  private ScenarioSource source;
  private volatile boolean cancelled;
  private volatile @Nullable Thread worker;

  private Study(ScenarioSource source) {
    Linalg.loadInBackground();
    this.source = source;
  }

  public static Study ofFile(Path file) {
    return new Study(ScenarioSource.read(file));
  }

  /** Paths in it are relative to the folder. */
  public static Study ofText(String yaml, Path folder) {
    return new Study(ScenarioSource.unnamed(yaml, folder));
  }

  /** For a plant to throw, when it cannot go on. */
  public static RuntimeException cancellation() {
    return new CancellationException();
  }

  public void set(String assignment, String place) {
    source = source.with(assignment, place);
  }

  public void runOn(PlantObject plant) {
    Lock turn = new ReentrantLock();
    source = source.on(wiring -> ObjectModel.of(plant, wiring, turn));
  }

  public Wiring wiring() {
    return source.resolve().wiring();
  }

  public String progress() {
    return latest.line();
  }

  public void cancel() {
    cancelled = true;
    Optional.ofNullable(worker).ifPresent(Thread::interrupt);
  }

  /** It has the scenario's warnings too. */
  public Design design() {
    Scenario scenario = source.resolve();
    Design design = TriedDesign.of(scenario, begin()).design();
    for (String warning : scenario.warnings()) {
      design = design.warning(Optional.of(warning));
    }
    return design;
  }

  /** These three return the folder that they have written. */
  public Path run(Path folder) {
    Progress progress = begin();
    RunReport.FOLDER.requireUsable(folder);
    return RunReport.write(
        SingleRun.run(source.resolve(), progress, SingleRun.Sequel.modelMargins(progress)), folder);
  }

  public Path verify(Path folder, int draws) {
    Require.between("draws", draws, 0, Verification.MOST_DRAWS);
    VerifyReport.FOLDER.requireUsable(folder);
    int threads = Runtime.getRuntime().availableProcessors();
    return VerifyReport.write(Verification.of(source.resolve(), draws, threads, begin()), folder);
  }

  public Path compare(Path folder, int repeats, String[] sweeps) {
    Require.between("repeats", repeats, 1, StudyPlan.MOST_RUNS);
    StudyReport.COMPARISON.requireUsable(folder);
    StudyPlan plan = StudyPlan.of(source, List.of(sweeps), repeats);
    Path page = StudyReport.write(Comparison.whole(plan, folder, begin()), folder);
    return Objects.requireNonNull(page.getParent());
  }

  private Progress begin() {
    worker = Thread.currentThread();
    return (task, done, total) -> {
      if (cancelled) {
        throw cancellation();
      }
      latest.update(task, done, total);
    };
  }
}
