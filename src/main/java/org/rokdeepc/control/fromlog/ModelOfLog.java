package org.rokdeepc.control.fromlog;

import org.rokdeepc.control.identify.DirectMethod;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;

/**
 * The model that predicts a log best in free run. Under feedback that would be the controller's
 * inverse, so there the direct method takes its place.
 */
public record ModelOfLog(Structure fixed) implements ModelSource {
  private static final int MOST_SAMPLES = 12_000;
  private static final int STRETCHES = 4;

  @Override
  public Fit fit(Samples data, int inputs) {
    Samples kept = data.thinned(MOST_SAMPLES, STRETCHES);
    return new Fitter(kept, kept.experiments(), inputs).isUnderFeedback()
        ? DirectMethod.fit(kept, inputs, fixed)
        : new FreeRunSearch(kept, inputs, fixed).run();
  }
}
