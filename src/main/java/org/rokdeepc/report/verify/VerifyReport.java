package org.rokdeepc.report.verify;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;
import static org.rokdeepc.report.format.Quantities.count;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.margins.LoopResponse;
import org.rokdeepc.study.margins.Margins;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verify.VerifyResult;
import org.rokdeepc.study.verify.VerifyResult.Member;
import org.rokdeepc.support.AtomicFiles;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Version;

/** What a user gets of {@code verify}: the verdict first, then the margins and the family. */
public final class VerifyReport {
  private static final String RUNS = "runs.csv";
  private static final String LOOPS = "loops.csv";
  private static final int MOST_CONSOLE_ROWS = 24;
  private static final int MOST_TROUBLES = 3;

  public static final ResultFolder FOLDER =
      new ResultFolder("verify", List.of(RUNS, LOOPS, SCENARIO, PAGE, SUMMARY));

  private record Verdict(
      Page.Tone tone, String word, String title, String evidence, List<String> further) {}

  private final VerifyResult result;
  private final RunResult nominal;
  private final MarginFigures margins;
  private final FamilyFigures family;

  private VerifyReport(VerifyResult result) {
    this.result = result;
    nominal = result.nominal();
    margins = new MarginFigures(result.margins());
    family = new FamilyFigures(result.family(), result.members());
  }

  /** Writes the files, all or none, and returns their folder. */
  public static Path write(VerifyResult result, Path asked) {
    VerifyReport report = new VerifyReport(result);
    Path folder = FOLDER.destination(asked, report.isComplete());
    String scenario = result.nominal().scenarioYaml().apply(folder);
    new AtomicFiles(folder)
        .text(RUNS, out -> report.family.layout().writeCsv(result.members(), out))
        .text(LOOPS, report::writeLoops)
        .text(SCENARIO, scenario)
        .text(PAGE, report.page(scenario))
        .text(SUMMARY, report.json().indented())
        .write();
    return folder;
  }

  /** The summary for the console, ending in a line break. */
  public static String text(VerifyResult result) {
    VerifyReport report = new VerifyReport(result);
    Verdict verdict = report.verdict();
    ConsoleLines lines = new ConsoleLines();
    lines.addRaw(result.nominal().name() + ": " + report.subject() + "\n\n");
    lines.add("Verdict", verdict.title + ": " + verdict.evidence);
    verdict.further.forEach(sentence -> lines.add("", sentence));
    lines.add("Measured", report.method());
    lines.addRaw("\n" + report.margins.table().text(MOST_CONSOLE_ROWS));
    lines.addRaw("\n" + report.family.layout().table(result.members()).text(MOST_CONSOLE_ROWS));
    return lines.toString();
  }

  private boolean isComplete() {
    return !result.margins().isEmpty() || nominal.isComplete();
  }

  private String subject() {
    return nominal.plant() + " under " + nominal.controller();
  }

  private String method() {
    return (result.onModel()
            ? "on the learned model, not on the plant"
            : "by experiment on the plant's FMU")
        + ". The margins are the worst over the references' working points, with one loop broken at a time and learning frozen. Those of gain and delay hold for large signals too.";
  }

  private Verdict verdict() {
    List<Member> failures = family.failures();
    int count = result.members().size();
    List<String> further =
        new ArrayList<>(
            failures.stream().limit(MOST_TROUBLES).map(FamilyFigures::trouble).toList());
    if (!result.margins().isEmpty()) {
      further.add("Margins at " + margins.line() + ".");
    }
    if (!failures.isEmpty()) {
      String evidence = "%d of %s did not pass.".formatted(failures.size(), count(count, "run"));
      return new Verdict(Page.Tone.FAILURE, "fails", "Fails", evidence, further);
    }
    String passed = count == 1 ? "the scenario's run passes" : "all " + count + " runs pass";
    if (result.margins().isEmpty()) {
      String evidence = passed + ". There are no margins, as no output has a reference to hold.";
      return new Verdict(Page.Tone.SUCCESS, "passes", "Passes", evidence, further);
    }
    if (result.margins().stream().anyMatch(it -> it.worst().isUnstable())) {
      String evidence = passed + ", but at a working point the loop does not come to rest.";
      return new Verdict(Page.Tone.FAILURE, "no-margin", "No margin", evidence, further);
    }
    String bar =
        "%s dB of gain or %s degrees of phase"
            .formatted(Numbers.brief(Margins.THIN_DECIBELS), Numbers.brief(Margins.THIN_DEGREES));
    if (result.margins().stream().anyMatch(it -> it.worst().isThin())) {
      further.add("Likeliest remedy: raise controller.detuning, or lower a PID's gains.");
      String evidence = passed + ", but a loop has less than " + bar + ".";
      return new Verdict(Page.Tone.WARNING, "thin-margins", "Thin margins", evidence, further);
    }
    String evidence = passed + ", and no loop has less than " + bar + ".";
    return new Verdict(Page.Tone.SUCCESS, "robust", "Robust", evidence, further);
  }

  private String page(String scenario) {
    Page page = new Page(nominal.name() + ": verification", subject());
    Verdict verdict = verdict();
    page.verdict(verdict.tone, verdict.title + ":", verdict.evidence, verdict.further);
    nominal.warnings().forEach(page::warning);
    page.table(margins.table());
    page.note("Measured " + method());
    if (result.family().isEmpty()) {
      page.note("To run a family of plants too, name what may differ under plant.uncertain.");
    } else {
      family.addTo(page);
    }
    margins.addTo(page);
    page.listing("The whole scenario", scenario);
    return page.html();
  }

  private Json json() {
    Verdict verdict = verdict();
    return FOLDER
        .summary()
        .with("complete", isComplete())
        .with("verdict", new Json().with("grade", verdict.word).with("evidence", verdict.evidence))
        .with("scenario", nominal.name())
        .with("plant", nominal.plant())
        .with("controller", nominal.controller())
        .with("seed", nominal.seed())
        .with("rokdeepc", Version.CURRENT)
        .with("measuredOn", result.onModel() ? "model" : "plant")
        .with("margins", margins.json())
        .with("workingPoints", margins.pointsJson())
        .with("runs", family.layout().json(result.members()))
        .with("warnings", nominal.warnings());
  }

  private void writeLoops(Appendable out) throws IOException {
    CsvWriter csv =
        new CsvWriter(out, List.of("input", "workingPoint", "hertz", "decibels", "degrees"));
    for (InputMargins input : result.margins()) {
      String name = input.input();
      for (int point = 0; point < input.points().size(); point++) {
        for (LoopResponse loop : input.points().get(point).response().stream().toList()) {
          for (int i = 0; i < loop.hertz().length; i++) {
            csv.row(
                List.of(name, point + 1, loop.hertz()[i], loop.decibels()[i], loop.degrees()[i]));
          }
        }
      }
    }
  }
}
