package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Numbers;

/** Finds the limits that a loop runs along, and those that it breaks. */
final class LimitCheck {
  /** Of the range that a signal covers in the run, so much counts as being at a limit. */
  private static final double NEAR_SHARE = 0.03;

  private static final double NOISE_BAND = 3;

  /** Noise lifts an input off its bound now and then. */
  private static final double ACTIVE_SHARE = 0.6;

  private LimitCheck() {}

  /** A clause that names a limit which is active in these rows: "u is at its max". */
  static Optional<String> activeLimit(Evidence evidence, Excerpt rows) {
    List<String> active = new ArrayList<>();
    List<Series> inputs = evidence.rows().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      addActive(active, evidence.wiring().inputs().get(i), rows.in(inputs.get(i).values()), 0);
    }
    List<Series> outputs = evidence.rows().outputs();
    for (int i = 0; i < outputs.size(); i++) {
      Channel channel = evidence.wiring().outputs().get(i);
      addActive(active, channel, rows.in(outputs.get(i).values()), evidence.noise(i));
    }
    return active.stream().findFirst();
  }

  /** Limits hold for the prediction, so a true output may pass one by about its noise. */
  static List<Symptom> breaches(Evidence evidence) {
    List<Symptom> found = new ArrayList<>();
    for (int i = 0; i < evidence.wiring().outputs().size(); i++) {
      Channel channel = evidence.wiring().outputs().get(i);
      Series output = evidence.rows().outputs().get(i);
      double[] beyond = Violations.breaches(output, channel.min(), channel.max());
      double largest = Excerpt.of(beyond).peak();
      double tolerated = margin(output.values(), evidence.noise(i));
      if (largest > tolerated) {
        String text =
            "%s passes its limit by up to %s."
                .formatted(output.name(), Evidence.quantity(largest, output));
        found.add(new Symptom(Grade.BREAKS_LIMIT, largest / tolerated, text));
      }
      double unsafe =
          Excerpt.of(Violations.breaches(output, evidence.safe().low(i), evidence.safe().high(i)))
              .peak();
      if (unsafe > 0) {
        String text =
            "%s passes it by up to %s.".formatted(output.name(), Evidence.quantity(unsafe, output));
        found.add(new Symptom(Grade.UNSAFE, unsafe / tolerated, text));
      }
    }
    return found;
  }

  private static void addActive(List<String> active, Channel channel, Excerpt rows, double noise) {
    double margin = margin(rows.values(), noise);
    for (double bound : List.of(channel.min(), channel.max())) {
      long near = rows.stream().filter(value -> Math.abs(value - bound) <= margin).count();
      if (near > ACTIVE_SHARE * rows.length()) {
        String side = bound == channel.max() ? "max" : "min";
        active.add("%s is at its %s of %s".formatted(channel.name(), side, Numbers.brief(bound)));
      }
    }
  }

  private static double margin(double[] signal, double noise) {
    return Math.max(NEAR_SHARE * Excerpt.of(signal).span(), NOISE_BAND * noise);
  }
}
