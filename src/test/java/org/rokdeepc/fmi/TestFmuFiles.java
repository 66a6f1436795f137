package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.Map;

/** The test model as files for the tests of commands. Its output follows x' = rate (u - x). */
public final class TestFmuFiles {
  /** Start values that make the model misbehave from 0.3 s on. */
  public static final String CRASH = fault(TestFmus.Fault.CRASH);

  public static final String HANG = fault(TestFmus.Fault.HANG);
  public static final String NOT_A_NUMBER = fault(TestFmus.Fault.NOT_A_NUMBER);
  public static final String END = fault(TestFmus.Fault.END);

  /** A start value that leaves the output infinite until the first step. */
  public static final String UNSET_AT_START = fault(TestFmus.Fault.UNSET_AT_START);

  private TestFmuFiles() {}

  /** With both interfaces, after replacing pairs of texts in its description. */
  public static Path of(FmiVersion version, String... edits) {
    Map<String, byte[]> entries = TestFmus.entries(version, InterfaceType.CO_SIMULATION);
    for (int i = 0; i < edits.length; i += 2) {
      TestFmus.edited(entries, edits[i], edits[i + 1]);
    }
    return TestFmus.zip(entries);
  }

  /** The FMI 2.0 model without its library. */
  public static Path withoutCode() {
    Map<String, byte[]> entries = TestFmus.entries();
    entries.remove(TestFmus.LIBRARY);
    return TestFmus.zip(entries);
  }

  private static String fault(TestFmus.Fault fault) {
    return "fault=" + fault.ordinal();
  }
}
