package org.rokdeepc.report.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rokdeepc.report.design.DesignFigures;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Version;

/** The contents of a run's report.html. */
final class RunPage {
  private final RunResult result;
  private final RunFigures figures;
  private final Page page;

  RunPage(RunResult result) {
    this.result = result;
    figures = new RunFigures(result);
    page =
        new Page(result.name() + (result.isComplete() ? "" : " (incomplete)"), figures.subject());
  }

  String html(String scenarioYaml) {
    RequirementFigures requirements = new RequirementFigures(result.requirements());
    requirements.addVerdictTo(page);
    new VerdictFigures(result).addTo(page);
    result.warnings().stream()
        .filter(warning -> !result.verdict().warnings().contains(warning))
        .forEach(page::warning);
    RunPlots plots = new RunPlots(result);
    if (result.trajectory().rowCount() > 0) {
      page.heading("Closed loop");
      plots.addClosedLoop(page);
      requirements.addTableTo(page);
      addTables();
      result.verdict().harmonics().forEach(it -> new HarmonicFigures(it).addTo(page));
      plots.addEstimates(page);
    }
    if (RunSummary.trainingSamples(result) > 0) {
      new ExperimentFigures(result).addTo(page);
    }
    result.designed().ifPresent(it -> new DesignFigures(it.design()).addTo(page));
    figures.tuning().ifPresent(tuning -> tuning.addTo(page));
    page.heading("Details");
    page.facts(settings());
    if (!result.solves().isEmpty()) {
      page.folded(
          "Solve times, and the distance from the training data", () -> plots.addSolves(page));
    }
    Bounds.of(result.solves())
        .ifPresent(
            bounds -> page.folded("The paper's performance bound", () -> bounds.addTo(page)));
    page.listing("The whole scenario, which repeats this run", scenarioYaml);
    return page.html();
  }

  private void addTables() {
    if (!result.metrics().steps().isEmpty()) {
      page.heading("Reference steps");
      page.table(figures.steps());
      page.note(
          "All on the true output, up to the next step or event, with percentages of the step. The steady error is the mean over the second half of the hold. Settled means staying within 10% of the step around the reference.");
    }

    if (!result.events().isEmpty()) {
      page.heading("Events");
      page.table(RunFigures.EVENTS.table(result.events()));
    }
    if (!result.verdict().recoveries().isEmpty()) {
      page.heading("Recovery from the events");
      page.table(new VerdictFigures(result).recoveries().table(result.verdict().recoveries()));
      page.note(
          "An output has recovered once its error stays within a tenth of the largest, or within the noise.");
    }
    if (figures.tracksAny()) {
      page.heading("Error over the whole run");
      page.table(figures.tracking());
    }
  }

  private Map<String, String> settings() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Plant", result.plant());
    facts.put("Controller", result.controller());
    facts.put("Sample time", Numbers.brief(result.sampleTimeSeconds()) + " s");
    facts.put("Run", figures.extent());
    facts.putAll(figures.details());
    String late = "; " + RunSummary.lateSolves(result) + " slower than the sample time";
    facts.computeIfPresent("Solves", (label, statuses) -> statuses + late);
    facts.put("Seed", Long.toString(result.seed()));
    facts.put("Run by", "rokdeepc " + Version.CURRENT);
    result.designed().ifPresent(it -> facts.put("Designed by", it.design().provenance().label()));
    return facts;
  }
}
