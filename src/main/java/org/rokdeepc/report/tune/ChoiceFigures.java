package org.rokdeepc.report.tune;

import static org.rokdeepc.report.format.Quantities.number;

import java.util.Optional;
import java.util.stream.Collectors;
import org.rokdeepc.commission.tune.Choice;
import org.rokdeepc.commission.tune.Choice.Candidate;
import org.rokdeepc.commission.tune.Choice.Kind;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.support.Numbers;

/** Which controllers {@code type: auto} tried, which it chose, and how that compares with a PID. */
public record ChoiceFigures(Choice choice) {
  /** One trial cannot tell scores apart that are closer than this share. */
  private static final double LEVEL = 0.03;

  private static final String AGAINST_PID = "Against a PID";

  /**
   * The chosen controller beside the tuned PID, such as "23% better". Empty where none was tried.
   */
  public Optional<Figure> againstPid() {
    return choice.pid().map(pid -> against(choice.winner(), pid));
  }

  private static Figure against(Candidate winner, Candidate pid) {
    if (winner.kind() == Kind.PID) {
      return new Figure(
          AGAINST_PID, "PID chosen", "as no predictive controller beat it in the trial");
    }
    if (Double.isInfinite(pid.score())) {
      return Double.isInfinite(winner.score())
          ? new Figure(AGAINST_PID, "both failed", "in their trials")
          : new Figure(AGAINST_PID, "PID failed", "in its trial: " + pid.remark());
    }
    return new Figure(
        AGAINST_PID,
        lead(1 - winner.score() / pid.score()),
        "in the trial, scoring %s to the tuned PID's %s".formatted(score(winner), score(pid)));
  }

  /** The winner in a few words. */
  public String winner() {
    return name(choice.winner());
  }

  public TuningFigures.Part part() {
    ReportTable table = layout().table(choice.candidates());

    String remarks =
        choice.candidates().stream()
            .filter(it -> !it.remark().isEmpty())
            .map(it -> " " + it.kind().type() + ": " + it.remark().replaceFirst("\\.?$", "."))
            .collect(Collectors.joining());
    return new TuningFigures.Part(
        "Controllers tried",
        table,
        "auto chose " + choice.winner().kind().type() + ". " + choice.reason() + remarks);
  }

  Json json() {
    return new Json()
        .with("type", choice.winner().kind().type())
        .with("reason", choice.reason())
        .with("trialSamples", choice.trialSamples())
        .with("plantSamples", choice.plantSamples())
        .with("candidates", layout().json(choice.candidates()));
  }

  /** Below 1 where the chosen controller did better. */
  public Optional<Double> scoreOverPid() {
    return choice
        .pid()
        .filter(pid -> Double.isFinite(pid.score()))
        .map(pid -> choice.winner().score() / pid.score());
  }

  private RowLayout<Candidate> layout() {
    return new RowLayout<Candidate>()
        .column("Controller", ChoiceFigures::name)
        .column("Score", ChoiceFigures::score)
        .field("type", it -> it.kind().type())
        .field("detail", Candidate::detail)
        .field("score", Candidate::score)
        .field("remark", it -> Optional.of(it.remark()).filter(text -> !text.isEmpty()))
        .chosen(choice.winner());
  }

  private static String lead(double share) {
    if (!Double.isFinite(share)) {
      return "worse";
    }
    String size = Numbers.rounded(100 * Math.abs(share), 2) + "%";
    return Math.abs(share) < LEVEL ? "level" : size + (share > 0 ? " better" : " worse");
  }

  /** A PID's gains are too long for a table. */
  private static String name(Candidate candidate) {
    boolean plain = candidate.kind() == Kind.PID || candidate.detail().isEmpty();
    return candidate.kind().type() + (plain ? "" : " (" + candidate.detail() + ")");
  }

  private static String score(Candidate candidate) {
    return Double.isInfinite(candidate.score()) ? "failed" : number(candidate.score());
  }
}
