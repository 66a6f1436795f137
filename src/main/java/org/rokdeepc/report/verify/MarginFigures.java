package org.rokdeepc.report.verify;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.report.html.Plot.Style;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.margins.LoopResponse;
import org.rokdeepc.study.margins.Margins;
import org.rokdeepc.study.margins.PointMargins;
import org.rokdeepc.support.Numbers;

/** A loop's margins in words, tables and plots. */
public record MarginFigures(List<InputMargins> inputs) {
  /** "u: gain +7.6 dB, phase 48°, delay 3.1 ms", with an entry for each input. */
  public String line() {
    return inputs.stream()
        .map(it -> it.input() + ": " + words(it.worst()))
        .collect(Collectors.joining("; "));
  }

  /** The worst margins, by input. One that nothing limits is null. */
  public Json json() {
    Json json = new Json();
    inputs.forEach(it -> json.with(it.input(), it.worst()));
    return json;
  }

  ReportTable table() {
    return columns(
            new RowLayout<InputMargins>().column("Input", InputMargins::input), InputMargins::worst)
        .table(inputs);
  }

  /** The margins for small signals, at each working point. */
  Json pointsJson() {
    RowLayout<PointMargins> layout =
        new RowLayout<PointMargins>()
            .field("references", PointMargins::references)
            .field("margins", PointMargins::margins)
            .field("linear", PointMargins::linear);
    Json json = new Json();
    inputs.forEach(it -> json.with(it.input(), layout.json(it.points())));
    return json;
  }

  void addTo(Page page) {
    for (InputMargins input : inputs) {
      page.heading("The loop at " + input.input());
      addBodePlot(input, page);
      RowLayout<PointMargins> layout =
          new RowLayout<PointMargins>().column("References", MarginFigures::place);
      page.table(columns(layout, PointMargins::margins).table(input.points()));
      page.note(
          input.points().stream().allMatch(PointMargins::linear)
              ? "The plot and this table are for small signals. Large ones get the same answer."
              : "The plot and this table are for small signals. This loop answers large ones otherwise, so the margins at the top were also tried with those.");
    }
  }

  private static void addBodePlot(InputMargins input, Page page) {
    Plot gain = new Plot("Gain of the loop", "dB").tall().level("0 dB", 0).within(-40, 40);
    Plot phase = new Plot("Phase", "°").tall().level("−180°", -180).within(-450, 90);
    List<PointMargins> measured =
        input.points().stream().filter(it -> it.response().isPresent()).toList();
    for (PointMargins point : measured) {
      LoopResponse loop = point.response().orElseThrow();
      gain.line(place(point), Style.LINE, loop.hertz(), loop.decibels());
      phase.line(place(point), Style.LINE, loop.hertz(), loop.degrees());
    }
    if (!measured.isEmpty()) {
      List<LoopResponse> loops = measured.stream().map(it -> it.response().orElseThrow()).toList();
      LoopResponse byGain =
          Collections.min(loops, Comparator.comparingDouble(it -> it.margins().gainDecibels()));
      LoopResponse byPhase =
          Collections.min(loops, Comparator.comparingDouble(it -> it.margins().phaseDegrees()));
      List<Page.Mark> marks =
          Stream.of(
                  new Page.Mark(
                      byPhase.gainCrossoverHertz(), "phase margin " + degrees(byPhase.margins())),
                  new Page.Mark(
                      byGain.phaseCrossoverHertz(),
                      "gain margin " + decibels(byGain.margins().gainDecibels())))
              .filter(mark -> mark.x() > 0)
              .toList();
      page.plots(new Page.Axis("Frequency", "Hz", marks, true), List.of(gain, phase));
    }
  }

  private static <T> RowLayout<T> columns(RowLayout<T> layout, Function<T, Margins> of) {
    return layout
        .column("Gain may rise", of.andThen(it -> decibels(it.gainDecibels())))
        .column("Gain may fall", of.andThen(it -> decibels(it.lowerGainDecibels())))
        .column("Phase", of.andThen(MarginFigures::degrees))
        .column("Delay", of.andThen(MarginFigures::delay))
        .column(
            "Sensitivity peak",
            of.andThen(
                it -> it.isUnstable() ? "unstable" : Numbers.rounded(it.sensitivityPeak(), 3)));
  }

  private static String place(PointMargins point) {
    boolean limited = point.response().isEmpty() && !point.margins().isUnstable();
    return point.references().stream().map(Quantities::number).collect(Collectors.joining(", "))
        + (limited ? " (the input rests at a limit)" : "");
  }

  static String words(Margins margins) {
    if (margins.isUnstable()) {
      return "none, as the loop does not come to rest";
    }
    double lower = margins.lowerGainDecibels();
    return "gain %s%s, phase %s, delay %s"
        .formatted(
            decibels(margins.gainDecibels()),
            Double.isFinite(lower) ? " and " + decibels(lower) : "",
            degrees(margins),
            delay(margins));
  }

  private static String decibels(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%+.1f dB", value) : "any";
  }

  private static String degrees(Margins margins) {
    return Double.isFinite(margins.phaseDegrees())
        ? Math.round(margins.phaseDegrees()) + " degrees"
        : "any";
  }

  private static String delay(Margins margins) {
    return Double.isFinite(margins.delaySeconds())
        ? Quantities.duration(margins.delaySeconds())
        : "any";
  }
}
