package org.rokdeepc.cosim.collect;

import java.util.List;
import org.rokdeepc.control.identify.Fit;

/**
 * What was done to the plant to collect data.
 *
 * @param entries one for each recording; none for a log
 * @param startUpSamples for which each experiment first waited out a start-up transient
 * @param plantSamples all that the plant ran for, those waits included
 * @param models fitted on the way, to a part of the data
 */
public record ExperimentLog(
    List<Entry> entries, int startUpSamples, int plantSamples, List<Fit> models) {
  public static final ExperimentLog NONE = new ExperimentLog(List.of(), 0, 0, List.of());

  /** Why an experiment ended. */
  public enum Ending {
    COMPLETE,
    LEFT_SAFE_RANGE,
    /** Far beyond the range of the references, though within any safe range. */
    STRAYED,
    PLANT_FAILED
  }

  /** One experiment, whose purpose is a few words such as "open loop". */
  public record Entry(String purpose, int samples, Ending ending) {}

  boolean endedOutOfRange(int index) {
    return index < entries.size()
        && (entries.get(index).ending() == Ending.LEFT_SAFE_RANGE
            || entries.get(index).ending() == Ending.STRAYED);
  }

  public long count(Ending ending) {
    return entries.stream().filter(entry -> entry.ending() == ending).count();
  }
}
