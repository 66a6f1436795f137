package org.rokdeepc.report.design;

import static org.rokdeepc.report.format.Quantities.count;
import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.number;
import static org.rokdeepc.report.format.Quantities.withUnit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.design.Connection;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.StepResponse;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.report.tune.TuningFigures;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/** What a design has learned, and from what, for {@code info} and for a run's page. */
public final class DesignFigures {
  private static final int MOST_CONSOLE_ROWS = 200;

  /** One cause's effect on one output. */
  private record Effect(StepResponse response, int output) {}

  private final Design design;
  private final Connection connection;
  private final List<StepResponse> responses;

  public DesignFigures(Design design) {
    this.design = design;
    connection = design.connection();
    responses = StepResponse.of(design);
  }

  /** For the console, ending in a line break. */
  public String text() {
    ControllerSettings settings = design.settings();
    ConsoleLines lines = new ConsoleLines();
    lines.addRaw(design.label() + "\n\n");
    lines.add(
        "Designed by",
        "rokdeepc " + design.provenance().version() + ", seed " + design.provenance().seed());
    design.provenance().sources().forEach(source -> lines.add("From", source.label()));
    lines.add("Training data", trainingData(design));
    design.model().ifPresent(fit -> lines.add("Model", fit.model().label()));
    lines.add(
        "Sample time",
        Numbers.brief(connection.sampleTimeSeconds())
            + " s, with an input delay of "
            + count(connection.inputDelay(), "sample"));
    if (design.loops().isEmpty()) {
      lines.add("Horizon", count(settings.horizon(), "sample"));
    }
    TuningFigures.gains(design.loops())
        .forEach((pair, gains) -> lines.add("Loop", pair + ": " + gains));
    lines.addRaw("\n" + signals().text(MOST_CONSOLE_ROWS));
    if (!responses.isEmpty()) {
      lines.addRaw("\n" + effects().text(MOST_CONSOLE_ROWS));
      lines.addRaw("\n" + ConsoleLines.hanging("  ", method(), 100));
    }
    return lines.toString();
  }

  /** Adds the learned model's step responses, if there is a model. */
  public void addTo(Page page) {
    if (responses.isEmpty()) {
      return;
    }
    page.heading("Step responses of the learned model");
    double[] time =
        DoubleArrays.of(responses.get(0).samples() + 1, k -> k * connection.sampleTimeSeconds());
    List<Plot> plots = new ArrayList<>();
    for (Channel output : design.settings().outputs()) {
      Plot plot = new Plot("Change of " + output.name(), connection.unit(output.name()));
      for (StepResponse response : responses) {
        plot.line(
            response.cause() + " + " + step(response),
            Plot.Style.LINE,
            time,
            response.changes()[plots.size()]);
      }
      plots.add(plot);
    }
    page.plots(new Page.Axis("Time", "s", List.of()), plots);
    page.table(effects());
    page.note(method() + " Check the signs, gains and times against what you know of the plant.");
  }

  /** Such as "600 samples in 2 experiments". */
  public static String trainingData(Design design) {
    return design
        .data()
        .map(
            data ->
                count(data.samples(), "sample")
                    + " in "
                    + count(data.experiments().size(), "experiment"))
        .orElse("none");
  }

  private String method() {
    return "Each step is one standard deviation of the data, upwards from its mean, and is followed for %s%s. The gain is the change by then, divided by the step."
        .formatted(
            duration(responses.get(0).samples() * connection.sampleTimeSeconds()),
            design.model().isPresent() ? "" : ", the model's horizon");
  }

  private ReportTable signals() {
    ControllerSettings settings = design.settings();
    return new RowLayout<Channel>()
        .column("Signal", Channel::name)
        .column(
            "Role",
            it ->
                settings.inputs().contains(it)
                    ? "input"
                    : settings.outputs().contains(it) ? "output" : "disturbance")
        .column("Unit", it -> connection.unit(it.name()))
        .column("Offset", it -> number(it.offset()))
        .column("Scale", it -> number(it.scale()))
        .column("Min", it -> limit(it.min()))
        .column("Max", it -> limit(it.max()))
        .column("Max rate", it -> limit(it.maxRate()))
        .table(settings.signals());
  }

  private ReportTable effects() {
    List<Channel> outputs = design.settings().outputs();
    return new RowLayout<Effect>()
        .column("Step of", it -> it.response().cause())
        .column("By", it -> step(it.response()))
        .column("Output", it -> outputs.get(it.output()).name())
        .column("Gain", it -> number(it.response().gain(it.output())))
        .column(
            "63% after",
            it -> duration(it.response().riseSamples(it.output()) * connection.sampleTimeSeconds()))
        .table(
            responses.stream()
                .flatMap(
                    response ->
                        IntStream.range(0, outputs.size()).mapToObj(o -> new Effect(response, o)))
                .toList());
  }

  private String step(StepResponse response) {
    return withUnit(response.step(), connection.unit(response.cause()));
  }

  private static String limit(double value) {
    return Double.isFinite(value) ? number(value) : "";
  }
}
