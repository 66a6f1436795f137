package org.rokdeepc.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.ReportTable;

/**
 * A report as one HTML file that needs no network, built from the top down. Every method takes
 * plain text and escapes it.
 */
public final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final int MOST_TABLE_ROWS = 200;
  private static final String POLICY =
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

  /** A headline figure. */
  public record Figure(String label, String value, String detail) {}

  /** A labelled vertical line through a group of plots. */
  public record Mark(double x, String label) {}

  /** The horizontal axis that a group of plots shares. */
  public record Axis(String label, String unit, List<Mark> marks, boolean logarithmic) {
    public Axis(String label, String unit, List<Mark> marks) {
      this(label, unit, marks, false);
    }
  }

  /** A side of a map, with labels at even steps from one end to the other. */
  public record Side(String name, List<String> labels) {}

  /** A case on a map, at shares of its sides. The hint shows under the pointer. */
  public record Spot(double across, double up, boolean passes, String hint) {}

  /** The colour of a verdict. */
  public enum Tone {
    SUCCESS,
    WARNING,
    FAILURE
  }

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title, String subtitle) {
    this.title = title;
    body.append("<header>").append(element("h1", title)).append(element("p", subtitle));
    body.append("</header>\n");
  }

  public void failure(String heading, String text) {
    notice("failure", heading, text);
  }

  public void warning(String text) {
    notice("warning", "Warning.", text);
  }

  /** A notice that stands out, with further sentences below it. */
  public void verdict(Tone tone, String heading, String text, List<String> further) {
    body.append("<div class=\"notice verdict ").append(tone.name().toLowerCase(Locale.ROOT));
    body.append("\"><p>").append(element("strong", heading)).append(' ').append(escape(text));
    body.append("</p>");
    further.forEach(sentence -> body.append(element("p", sentence)));
    body.append("</div>\n");
  }

  /** Whatever {@code contents} adds to the page is folded away until it is clicked or printed. */
  public void folded(String summary, Runnable contents) {
    body.append("<details>").append(element("summary", summary));
    contents.run();
    body.append("</details>\n");
  }

  public void figures(List<Figure> figures) {
    body.append("<dl class=\"figures\">");
    for (Figure figure : figures) {
      body.append("<div>").append(element("dt", figure.label()));
      body.append(element("dd", figure.value())).append(element("dd", figure.detail()));
      body.append("</div>");
    }
    body.append("</dl>\n");
  }

  public void heading(String text) {
    body.append(element("h2", text)).append('\n');
  }

  public void note(String text) {
    body.append("<p class=\"note\">").append(escape(text)).append("</p>\n");
  }

  public void table(ReportTable table) {
    body.append("<div class=\"table\"><table><thead>").append(row("th", table.headings()));
    body.append("</thead><tbody>");
    table.rows().stream().limit(MOST_TABLE_ROWS).forEach(cells -> body.append(row("td", cells)));
    body.append("</tbody></table></div>");
    body.append(table.omission(MOST_TABLE_ROWS, "<p class=\"note\">", "</p>")).append('\n');
  }

  /** Names with their values, in the map's order. */
  public void facts(Map<String, String> facts) {
    body.append("<dl class=\"facts\">");
    facts.forEach((name, value) -> body.append(element("dt", name)).append(element("dd", value)));
    body.append("</dl>\n");
  }

  /** Preformatted text that is folded away until it is clicked or printed. */
  public void listing(String summary, String text) {
    folded(summary, () -> body.append(element("pre", text)));
  }

  /** Plots above each other, which zoom together. */
  public void plots(Axis axis, List<Plot> plots) {
    Json group =
        new Json()
            .with("label", axis.label())
            .with("unit", axis.unit())
            .with("marks", axis.marks())
            .with("logarithmic", axis.logarithmic())
            .with("plots", plots.stream().map(Plot::json).toList());
    body.append("<section class=\"plots\"><script type=\"application/json\">");
    body.append(group.forScript());
    body.append("</script><noscript>The plots need JavaScript.</noscript></section>\n");
    if (plots.stream().anyMatch(Plot::isThinned)) {
      note("Long signals are thinned here, keeping their peaks. The CSV files hold every row.");
    }
  }

  /** A map of passes and failures, which differ in shape as well as in colour. */
  public void map(Side across, Side up, List<Spot> spots) {
    body.append("<figure class=\"map\">").append(element("b", up.name()));
    for (Side side : List.of(up, across)) {
      body.append("<p>");
      side.labels().forEach(label -> body.append(element("span", label)));
      body.append("</p>");
    }
    body.append(element("b", across.name())).append("<div>");
    for (Spot spot : spots) {
      body.append(
          String.format(
              Locale.ROOT,
              "<i class=\"%s\" style=\"left:%.1f%%;bottom:%.1f%%\" title=\"%s\">%s</i>",
              spot.passes() ? "pass" : "fail",
              100 * spot.across(),
              100 * spot.up(),
              escape(spot.hint()).replace("\"", "&quot;"),
              spot.passes() ? "●" : "✖"));
    }
    body.append("</div></figure>\n");
  }

  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="%s">
        <link rel="icon" href="data:,">
        <title>%s - rokdeepc</title>
        <style>%s
        %s</style>
        </head>
        <body>
        <main>
        %s</main>
        <script>/* uPlot: %s */
        %s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(
            POLICY,
            escape(title),
            resource(UPLOT + "dist/uPlot.min.css"),
            resource("page.css"),
            body,
            resource(UPLOT + "LICENSE"),
            resource(UPLOT + "dist/uPlot.iife.min.js"),
            resource("plots.js"));
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> element(tag, cell))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private void notice(String kind, String heading, String text) {
    body.append("<p class=\"notice ").append(kind).append("\">").append(element("strong", heading));
    body.append(' ').append(escape(text)).append("</p>\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
