package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.duration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.cosim.Metrics;
import org.rokdeepc.report.format.Table;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.Numbers;

/** The contents of a run's report.html. */
final class RunPage {
  private static final int MOST_HEADLINE_OUTPUTS = 3;

  private final RunResult result;
  private final RunFigures figures;
  private final Page page;

  private RunPage(RunResult result) {
    this.result = result;
    figures = new RunFigures(result);
    page =
        new Page(result.name() + (result.isComplete() ? "" : " (incomplete)"), figures.subject());
  }

  static String html(RunResult result, String scenarioYaml) {
    return new RunPage(result).compose(scenarioYaml);
  }

  private String compose(String scenarioYaml) {
    result.failure().ifPresent(cause -> page.failure("This run is incomplete:", cause));
    result.warnings().forEach(page::warning);
    RunPlots plots = new RunPlots(result);
    if (result.trajectory().rowCount() > 0) {
      page.figures(headlines());
      page.heading("Closed loop");
      plots.addClosedLoop(page);
      addTables();
      Bounds.of(result.solves()).ifPresent(bounds -> bounds.addTo(page));
    }
    if (RunSummary.trainingSamples(result) > 0) {
      page.heading("Training data");
      plots.addTrainingData(page);
    }
    figures.tuning().ifPresent(tuning -> tuning.addTo(page));
    page.heading("Settings");
    page.facts(settings());
    page.listing("The whole scenario, which repeats this run", scenarioYaml);
    return page.html();
  }

  private List<Figure> headlines() {
    Metrics metrics = result.metrics();
    List<Figure> headlines = new ArrayList<>();
    headlines.add(
        new Figure("Realised cost", figures.cost(), figures.extent() + figures.unscaledCost()));
    for (Metrics.Tracking error :
        metrics.tracking().stream().limit(MOST_HEADLINE_OUTPUTS).toList()) {
      headlines.add(
          new Figure(
              "RMS error of " + error.output(),
              figures.inUnitOf(error.output(), error.rmsError()),
              "largest " + figures.inUnitOf(error.output(), error.maxError())));
    }
    int solves = result.solves().size();
    if (solves > 0) {
      headlines.add(
          new Figure(
              "Median solve time",
              duration(metrics.solveTimes().medianSeconds()),
              figures.slowSolves()));
      headlines.add(
          new Figure(
              "Solves within " + duration(result.sampleTimeSeconds()),
              (solves - RunSummary.lateSolves(result)) + " of " + solves,
              figures.statuses()));
    }
    return headlines;
  }

  private void addTables() {
    figures.outputLimits().ifPresent(kept -> page.note("Output limits: " + kept + "."));
    if (!result.metrics().steps().isEmpty()) {
      page.heading("Reference steps");
      page.table(figures.steps());
      page.note(
          "All on the true output, up to the next step or event, with percentages of the step. The steady error is the mean over the second half of the hold. Settled means staying within 10% of the step around the reference.");
    }
    if (result.metrics().tracking().size() > MOST_HEADLINE_OUTPUTS) {
      page.heading("Tracking error");
      page.table(figures.tracking());
    }
    if (!result.events().isEmpty()) {
      page.heading("Events");
      page.table(
          new Table(
              List.of("Change", "At"),
              result.events().stream()
                  .map(event -> List.of(event.label(), Numbers.brief(event.time()) + " s"))
                  .toList()));
    }
  }

  private Map<String, String> settings() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Plant", result.plant());
    facts.put("Controller", result.controller());
    facts.put("Sample time", Numbers.brief(result.sampleTimeSeconds()) + " s");
    facts.put("Training data", figures.training());
    facts.put("Set-up time", duration(result.setupSeconds()));
    figures.lowRank().ifPresent(form -> facts.put("Low-rank form", form));
    figures.realTime().ifPresent(paced -> facts.put("Real time", paced));
    facts.put("Seed", Long.toString(result.seed()));
    return facts;
  }
}
