package org.rokdeepc.report.run;

import java.util.List;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.study.verdict.Harmonics;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/** How an output followed a periodic reference, for the console and the page. */
record HarmonicFigures(Harmonics harmonics) {
  Figure card() {
    return new Figure(
        "THD of " + harmonics.output(),
        exactPercent(harmonics.thdPercent()),
        "amplitude off by %s, phase by %s degrees"
            .formatted(
                exactPercent(harmonics.amplitudeErrorPercent()),
                Numbers.rounded(harmonics.phaseErrorDegrees(), 2)));
  }

  void addTo(Page page) {
    List<Double> sizes = harmonics.amplitudes();
    // Each step is centred on its harmonic.
    double[] orders = DoubleArrays.of(sizes.size() + 1, i -> i + 0.5);
    double[] shares =
        DoubleArrays.of(
            orders.length, i -> 100 * sizes.get(Math.min(i, sizes.size() - 1)) / sizes.get(0));
    page.heading("Spectrum of " + harmonics.output());
    page.plots(
        new Page.Axis(
            "Harmonic of " + Numbers.brief(harmonics.frequencyHertz()) + " Hz", "", List.of()),
        List.of(
            new Plot("Amplitude", "% of the fundamental")
                .logarithmic()
                .tall()
                .line("amplitude", Plot.Style.STEPS, orders, shares)));
    page.note("Of the true output, over the whole periods in the second half of the run.");
  }

  private static String exactPercent(double percent) {
    return Numbers.rounded(percent, 2) + "%";
  }
}
