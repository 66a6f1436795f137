package org.rokdeepc.control;

import java.util.List;
import java.util.Set;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/**
 * The frequencies at which a controller leaves no steady error.
 *
 * @param periodSamples the fundamental's period, which need not be a whole number
 * @param harmonics multiples of its frequency, 1 being the fundamental itself
 */
public record Periodic(double periodSamples, List<Integer> harmonics) {
  private static final int MOST_HARMONICS = 50;

  public Periodic {
    harmonics = List.copyOf(harmonics);
    Require.positive("the period", periodSamples);
    Require.between("the number of harmonics", harmonics.size(), 1, MOST_HARMONICS);
    if (Set.copyOf(harmonics).size() < harmonics.size()) {
      throw new InvalidInputException("harmonics is " + harmonics + ". Give each only once.");
    }
    for (int harmonic : harmonics) {
      if (harmonic < 1 || 2 * harmonic >= periodSamples) {
        throw new InvalidInputException(
            "harmonics has %d, and the period is %s samples. Give harmonics from 1 on that lie below half the sample rate, or sample faster."
                .formatted(harmonic, Numbers.brief(periodSamples)));
      }
    }
  }
}
