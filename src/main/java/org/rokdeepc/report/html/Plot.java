package org.rokdeepc.report.html;

import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Thinning;

/** One chart of a page. Its lines need not share their times. */
public final class Plot {
  /** A longer line is thinned, so that the page stays a few megabytes and opens at once. */
  public static final int MOST_POINTS = 20_000;

  /** Enough to keep apart the samples of a run that starts late. */
  private static final int X_DIGITS = 15;

  /** Far finer than a plot can show, at half the size of the exact text. */
  private static final int Y_DIGITS = 10;

  /** How a line is drawn. A page gives the colours of its palette to the coloured ones in turn. */
  public enum Style {
    /** Coloured, joining its points. */
    LINE,
    /** Coloured, holding each value until the next. */
    STEPS,
    /** Dark, dashed and held: what the others should follow. */
    REFERENCE,
    /** Dark and dashed, joining its points: what the others should predict. */
    TRUTH,
    /** Red, and left out of the legend: a limit over a part of the time. */
    BOUND,
    /** Thin and pale, behind the others. */
    FAINT
  }

  private final List<Json> lines = new ArrayList<>();
  private final List<Json> levels = new ArrayList<>();
  private final Json json = new Json().with("lines", lines).with("levels", levels);
  private boolean thinned;

  public Plot(String title, String unit) {
    json.with("title", title).with("unit", Numbers.isNamed(unit) ? unit : "");
    json.with("firstColour", 0).with("window", List.of());
  }

  /** Adds a line over ascending x. It breaks where y is not finite. */
  public Plot line(String label, Style style, double[] x, double[] y) {
    int[] kept = Thinning.keptPoints(y, MOST_POINTS);
    thinned |= kept.length < y.length;
    lines.add(
        new Json()
            .with("label", label)
            .with("style", style.name())
            .with("x", pick(x, kept, X_DIGITS))
            .with("y", pick(y, kept, Y_DIGITS)));
    return this;
  }

  /** Adds a labelled horizontal line, such as a limit, unless that is infinite. */
  public Plot level(String label, double y) {
    if (Double.isFinite(y)) {
      levels.add(new Json().with("label", label).with("y", y));
    }
    return this;
  }

  /** Starts further along the palette, to tell one kind of signal from another. */
  public Plot colouredFrom(int paletteIndex) {
    json.with("firstColour", paletteIndex);
    return this;
  }

  /** Lines may leave the plot beyond these values, until the reader hides one of them. */
  public Plot within(double least, double most) {
    json.with("window", List.of(least, most));
    return this;
  }

  public Plot logarithmic() {
    json.with("logarithmic", true);
    return this;
  }

  public Plot tall() {
    json.with("tall", true);
    return this;
  }

  public boolean isThinned() {
    return thinned;
  }

  public Json json() {
    return json;
  }

  private static RawValue pick(double[] values, int[] indices, int digits) {
    return new RawValue(
        Arrays.stream(indices)
            .mapToObj(k -> Double.isFinite(values[k]) ? Numbers.rounded(values[k], digits) : "null")
            .collect(Collectors.joining(",", "[", "]")));
  }
}
