package org.rokdeepc.report.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.estimate.EstimateNames;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.report.html.Plot.Style;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/** The plots of a run's page. */
public record RunPlots(RunResult result) {
  private static final int INPUT_COLOUR = 1;
  private static final int RECORDED_COLOUR = 2;
  private static final int SOLVER_COLOUR = 3;

  void addClosedLoop(Page page) {
    Trajectory trajectory = result.trajectory();
    double[] time = trajectory.time();
    List<Plot> plots = new ArrayList<>();
    for (int index = 0; index < trajectory.outputs().size(); index++) {
      Series output = trajectory.outputs().get(index);
      double[] measured = trajectory.measured().get(index).values();
      Plot plot = withLimits(output).tall();
      if (!Arrays.equals(measured, output.values())) {
        plot.line("measured", Style.FAINT, time, measured);
      }
      if (result.tracked().contains(output.name())) {
        plot.line(
            "reference", Style.REFERENCE, time, whileWeighted(trajectory.references().get(index)));
      }
      plots.add(plot.line("output", Style.LINE, time, output.values()));
    }
    plots.addAll(plain(trajectory.inputs(), "input", Style.STEPS, INPUT_COLOUR));
    plots.addAll(plain(trajectory.disturbances(), "disturbance", Style.LINE, RECORDED_COLOUR));
    plots.addAll(plain(trajectory.recorded(), "recorded", Style.LINE, RECORDED_COLOUR));
    for (var schedule : trajectory.scheduled().values().entrySet()) {
      if (schedule.getKey().quantity() == Quantity.PRICE) {
        Plot plot =
            new Plot("Price of " + schedule.getKey().signal(), "").colouredFrom(RECORDED_COLOUR);
        plots.add(plot.line("price", Style.STEPS, time, schedule.getValue()));
      }
    }
    page.plots(timeAxis("Time", result.events()), plots);
  }

  /** A reference means nothing while its output has no weight. */
  private double[] whileWeighted(Series reference) {
    double[] weights =
        result.trajectory().scheduled().of(Channel.named(reference.name()), Quantity.WEIGHT, 1);
    return DoubleArrays.of(
        weights.length, k -> weights[k] > 0 ? reference.values()[k] : Double.NaN);
  }

  /** What the controller learned of the plant, if it learns while it runs. */
  void addEstimates(Page page) {
    if (result.trajectory().estimates().isEmpty()) {
      return;
    }
    page.heading("Learned while running");
    page.plots(
        timeAxis("Time", result.events()),
        List.of(
            estimates(new Plot("Gain", ""), EstimateNames.GAIN),
            estimates(new Plot("Lag", "samples"), EstimateNames.LAG),
            estimates(new Plot("Pace", ""), EstimateNames.PACE)));
    page.note(
        "How the plant differs from the model, as the controller sees it. A gain and a pace of 1, with no lag, are the model itself. A gain and a pace can stand in for each other, so read them together.");
  }

  private Plot estimates(Plot plot, String ending) {
    for (Series series : result.trajectory().estimates()) {
      if (series.name().endsWith(ending)) {
        plot.line(series.name(), Style.LINE, result.trajectory().time(), series.values());
      }
    }
    return plot;
  }

  private List<Plot> plain(List<Series> signals, String label, Style style, int colour) {
    double[] time = result.trajectory().time();
    return signals.stream()
        .map(it -> withLimits(it).colouredFrom(colour).line(label, style, time, it.values()))
        .toList();
  }

  void addSolves(Page page) {
    double[] time = perSolve(SolveRecord::time);
    List<Plot> plots = new ArrayList<>(List.of(solveTimes(time)));
    if (result.solves().stream().anyMatch(solve -> Double.isFinite(solve.dataDistance()))) {
      plots.add(dataDistances(time));
    }
    page.plots(timeAxis("Time", result.events()), plots);
  }

  /** With a mark at each event. */
  public static Page.Axis timeAxis(String label, List<Event> events) {
    return new Page.Axis(
        label, "s", events.stream().map(it -> new Page.Mark(it.time(), it.label())).toList());
  }

  /** Several experiments lie end to end over their row numbers, as their times may overlap. */
  void addTrainingData(Page page) {
    List<Recording> data = result.data();
    List<Page.Mark> starts = new ArrayList<>();
    int rows = 0;
    for (Recording recording : data) {
      starts.add(new Page.Mark(rows, label(starts.size())));
      rows += recording.time().length;
    }
    boolean single = data.size() == 1;
    double[] x = single ? data.get(0).time() : IntStream.range(0, rows).asDoubleStream().toArray();
    List<Plot> plots = new ArrayList<>(joined(Recording::outputs, "measured", Style.LINE, x));
    joined(Recording::inputs, "input", Style.STEPS, x)
        .forEach(plot -> plots.add(plot.colouredFrom(INPUT_COLOUR)));
    joined(Recording::disturbances, "disturbance", Style.LINE, x)
        .forEach(plot -> plots.add(plot.colouredFrom(RECORDED_COLOUR)));
    page.plots(
        single ? new Page.Axis("Time", "s", List.of()) : new Page.Axis("Row", "", starts), plots);
  }

  /** Where experiments differ in purpose, only the first of each stage is named. */
  private String label(int experiment) {
    List<String> purposes =
        result.experiments().entries().stream().map(ExperimentLog.Entry::purpose).toList();
    if (purposes.stream().distinct().count() < 2) {
      return "experiment " + (experiment + 1);
    }
    return purposes.indexOf(purposes.get(experiment)) == experiment ? purposes.get(experiment) : "";
  }

  private Plot withSafeRange(Plot plot, String signal) {
    return withLevels(plot, signal, result.safeRanges(), "safe ");
  }

  private List<Plot> joined(
      Function<Recording, List<Series>> signals, String label, Style style, double[] x) {
    List<Plot> plots = new ArrayList<>();
    for (Series signal : signals.apply(result.data().get(0))) {
      int index = plots.size();
      double[] values =
          result.data().stream()
              .flatMapToDouble(part -> DoubleStream.of(signals.apply(part).get(index).values()))
              .toArray();
      plots.add(
          withSafeRange(new Plot(signal.name(), signal.unit()), signal.name())
              .line(label, style, x, values));
    }
    return plots;
  }

  private Plot withLimits(Series signal) {
    Plot plot = withLimits(signal.name(), signal.unit(), result.limits());
    double[] time = result.trajectory().time();
    for (var schedule : result.trajectory().scheduled().values().entrySet()) {
      Quantity quantity = schedule.getKey().quantity();
      boolean isOwn = schedule.getKey().signal().equals(signal.name());
      if (isOwn && quantity.isLimit()) {
        plot.line("limit", Style.BOUND, time, schedule.getValue());
      } else if (isOwn && quantity == Quantity.REFERENCE) {
        plot.line("reference", Style.REFERENCE, time, schedule.getValue());
      }
    }
    new RequirementFigures(result.requirements()).addBandsTo(plot, signal.name());
    return withSafeRange(plot, signal.name());
  }

  public static Plot withLimits(String signal, String unit, List<Channel> limits) {
    return withLevels(new Plot(signal, unit), signal, limits, "");
  }

  private static Plot withLevels(Plot plot, String signal, List<Channel> limits, String kind) {
    for (Channel limit : limits) {
      if (limit.name().equals(signal)) {
        plot.level(kind + "min " + Numbers.brief(limit.min()), limit.min());
        plot.level(kind + "max " + Numbers.brief(limit.max()), limit.max());
      }
    }
    return plot;
  }

  private Plot dataDistances(double[] time) {
    return new Plot("Distance from the training data", "")
        .colouredFrom(SOLVER_COLOUR)
        .level("limit " + Numbers.brief(Solution.FAR_FROM_DATA), Solution.FAR_FROM_DATA)
        .line("distance", Style.LINE, time, perSolve(SolveRecord::dataDistance));
  }

  private double[] perSolve(ToDoubleFunction<SolveRecord> figure) {
    return result.solves().stream().mapToDouble(figure).toArray();
  }

  private Plot solveTimes(double[] time) {
    double sampleTime = result.sampleTimeSeconds();
    return new Plot("Solve time", "ms")
        .logarithmic()
        .colouredFrom(SOLVER_COLOUR)
        .level("sample time " + Quantities.duration(sampleTime), sampleTime * 1e3)
        .line("wall clock", Style.LINE, time, perSolve(solve -> solve.seconds() * 1e3));
  }
}
