package org.rokdeepc.control.fromlog;

import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;

/** The model that predicts a log best in free run. It takes a few times as long as a search. */
public record ModelOfLog(Structure fixed) implements ModelSource {
  private static final int MOST_SAMPLES = 12_000;
  private static final int STRETCHES = 4;

  @Override
  public Fit fit(Samples data, int inputs) {
    return new FreeRunSearch(data.thinned(MOST_SAMPLES, STRETCHES), inputs, fixed).run();
  }
}
