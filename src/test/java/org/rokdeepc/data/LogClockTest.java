package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In most of these logs sample k has the input k and the output -k, so any slip shows. */
class LogClockTest {
  private static final int ROWS = 400;

  @TempDir Path folder;
  private Map<String, String> columns = Map.of();
  private LogFormat.Pairing pairing = LogFormat.Pairing.NEXT_ROW;

  static Stream<Arguments> clocks() {
    Random random = new Random(1);
    return Stream.of(
        clock("give or take", 1, k -> k + 0.6 * random.nextDouble()),
        clock("give or take", 1, k -> k == 77 ? 77.9 : k),
        clock("give or take", 1, k -> k >= 77 && k < 80 ? 79.5 + 0.01 * (k - 77) : k),
        clock("1.02 s apart", 1, k -> 1.02 * k),
        clock("rounded to 1 s", 0.1, k -> (k + 3) / 10),
        clock("rounded to 1 s", 0.5, k -> k / 2),
        clock("rounded to 1 s", 1.2, k -> Math.round(1.2 * k)),
        clock("rounded to 1 s", 1, k -> Math.round(k + 0.25 + 0.3 * random.nextDouble())),
        clock("give or take", 2.5, k -> Math.round(2.5 * k)),
        clock("rounded to 60 s", 15, k -> local("2024-06-01T10:00", 60 * (k / 4))),
        clock("daylight saving", 60, k -> local("2024-10-27T00:00", 60 * k)),
        clock("daylight saving", 60, k -> local("2024-03-31T00:00", 60 * k)),
        clock("daylight saving", 3600, k -> local("2024-10-20T00:00", 3600 * k)));
  }

  @ParameterizedTest
  @MethodSource("clocks")
  void aRealClockLosesNoSample(String said, double sampleTime, List<Object> times)
      throws IOException {
    TrainingLog log = read(sampleTime, "time,u,y", ROWS, k -> times.get(k) + "," + k + "," + -k);

    assertThat(lengths(log)).containsExactly(ROWS - 1);
    assertThat(log.warnings()).singleElement().asString().contains(said);
    assertThat(
            read(0, "time,u,y", ROWS, k -> times.get(k) + "," + k + "," + -k).sampleTimeSeconds())
        .isCloseTo(sampleTime, within(0.021 * sampleTime));
  }

  @Test
  void aLostRowIsFoundAmidJitter() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int lost = 30 + random.nextInt(300);
      IntFunction<String> row = k -> k + 0.4 * random.nextDouble() + "," + k + "," + -k;
      assertThat(lengths(read(1, "time,u,y", ROWS, k -> k == lost ? "" : row.apply(k))))
          .containsExactly(lost - 1, ROWS - lost - 2);
    }
  }

  @Test
  void anHourLostOnAnOrdinaryNightIsAGap() throws IOException {
    IntFunction<String> row = k -> local("2024-06-02T00:00", 60 * k) + "," + k + "," + -k;
    assertThat(lengths(read(60, "time,u,y", ROWS, k -> k / 60 == 2 ? "" : row.apply(k))))
        .containsExactly(119, 219);
  }

  @Test
  void aNightBetweenTwoDatesIsAGap() throws IOException {
    IntFunction<String> row =
        k -> "%s.06.2024,%s:%02d,%s,%s".formatted(1 + k / 200, k / 60, k % 60, k, -k);
    assertThat(lengths(read(60, "Date,Time,u,y", ROWS, row))).containsExactly(199, 199);
  }

  @Test
  void anEventHasTheOutputsFromBeforeItAndTheInputsFromAfter() throws IOException {
    IntFunction<String> rows =
        k ->
            "%s,%s,%s\n%s,%s,%s".formatted(k, k - 1, -k, k, k, 99 + k)
                + (k == 9 ? "\n9.4,9,7" : "");
    TrainingLog log = read(1, "time,u,y", ROWS, rows);

    assertThat(lengths(log)).containsExactly(ROWS - 1);
    assertThat(log.warnings()).singleElement().asString().contains("400 rows repeat", "between");
  }

  @ParameterizedTest
  @CsvSource({"10, 0, 0", "10, 7, 0.3", "2.5, 3, 0", "3, 1, 0.2"})
  void aHeldInputIsBroughtDownExactly(double rowsPerSample, int skipped, double jitter)
      throws IOException {
    Random random = new Random(1);
    IntFunction<String> row =
        k -> {
          double time = (k + skipped) / rowsPerSample;
          double late = jitter * random.nextDouble() / rowsPerSample;
          return k == 205 && rowsPerSample == 10
              ? ""
              : time + late + "," + (int) time + "," + -time;
        };
    TrainingLog log = read(1, "time,u,y", (int) (100 * rowsPerSample), row);

    assertThat(lengths(log)).singleElement().matches(length -> length >= 98);
    assertThat(log.warnings()).singleElement().asString().contains("exactly");
  }

  @Test
  void aSolversStepsAndThePapersPairingAreBroughtDownToo() throws IOException {
    double[] within = {0, 0.01, 0.03, 0.1, 0.4};
    IntFunction<String> solver =
        k -> k / 5 + within[k % 5] + "," + k / 5 + "," + -(k / 5 + within[k % 5]);
    assertThat(lengths(read(1, "time,u,y", 501, solver))).containsExactly(100);
    pairing = LogFormat.Pairing.SAME_ROW;
    IntFunction<String> after = k -> k / 4.0 + "," + Math.floorDiv(k - 1, 4) + "," + -k / 4.0;
    assertThat(lengths(read(1, "time,u,y", 401, after))).containsExactly(100);
  }

  @ParameterizedTest
  @CsvSource({"10, 0.9", "7.3, 1.05", "100, 0.6"})
  void aToneAboveHalfTheRateIsFilteredOutAndASlowOneKept(double rate, double tone)
      throws IOException {
    IntFunction<String> row =
        k -> {
          double t = k / rate;
          double fast = Math.sin(2 * Math.PI * tone * t);
          return t
              + ","
              + (Math.sin(0.3 * (t + 0.5 / rate)) + fast)
              + ","
              + (Math.cos(0.3 * t) + fast);
        };
    TrainingLog log = read(1, "time,u,y", (int) (100 * rate), row);

    LoggedExperiment part = log.logged().get(0);
    assertThat(part.experiment().length()).isBetween(85, 88);
    for (int k = 0; k < part.experiment().length(); k++) {
      double t = part.segment().times()[k];
      assertThat(part.experiment().input(k, 0)).isCloseTo(Math.sin(0.3 * (t + 0.5)), within(0.01));
      assertThat(part.experiment().output(k, 0)).isCloseTo(Math.cos(0.3 * (t + 1)), within(0.01));
    }
  }

  @Test
  void aClockThatCannotGiveTheSampleTimeIsRefused() {
    assertThatThrownBy(() -> read(1, "time,u,y", ROWS, k -> 1.1 * k + ",1,1"))
        .hasMessageContaining("rows are 1.1 s apart, but the sample time is 1 s");
    assertThatThrownBy(
            () -> read(1, "time,u,y", ROWS, k -> k + 0.3 * Math.max(0, k - 370) + ",1,1"))
        .hasMessageContaining("at another pace");
    assertThatThrownBy(() -> read(1e-3, "Elapsed (s),u,y", ROWS, k -> 1e-5 * k + "," + k + ",1"))
        .hasMessageContaining("by the column 'Elapsed (s)', rows are 1e-5 s apart");
  }

  @Test
  void theTimeIsFoundByWhatItHoldsOrElseMentioned() throws IOException {
    IntFunction<String> row = k -> 20 + 0.01 * k + "," + k + "," + -k + "," + (k + k / 200) * 5;
    TrainingLog found = read(5, "T,u,y,x", ROWS, row);
    assertThat(lengths(found)).containsExactly(199, 199);
    assertThat(found.warnings().get(0)).contains("'x' is taken as the time");
    assertThat(
            read(7, "T [K],u,y,x", ROWS, k -> "300," + k + "," + -k + "," + (9 + 5 * k)).warnings())
        .singleElement()
        .asString()
        .contains("no time column", "'x' rises by 5 a row");
  }

  @ParameterizedTest
  @CsvSource({
    "time, 739617.25, 60, %.9f",
    "Date, 45658.25, 60, %.9f",
    "time, 45658.25, 1, %.5f",
    "t, 45658.0, 0.1, %.10f",
    "Date, 45658, 86400, %.0f",
    "time, 2460000.5, 600, %.6f"
  })
  void daysOfExcelAndMatlabBecomeSeconds(String heading, double start, double step, String digits)
      throws IOException {
    IntFunction<String> row =
        k -> String.format(Locale.ROOT, digits, start + k * step / 86_400) + "," + k + "," + -k;
    for (double given : new double[] {0, step}) {
      TrainingLog log = read(given, heading + ",u,y", ROWS, row);
      assertThat(log.sampleTimeSeconds()).isEqualTo(step);
      assertThat(lengths(log)).containsExactly(ROWS - 1);
      assertThat(log.warnings()).singleElement().asString().contains("as a count of days");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.005, 0.25, 1})
  void secondsSinceMidnightStaySeconds(double step) throws IOException {
    IntFunction<String> row =
        k -> String.format(Locale.ROOT, "%.4f,%s,%s", 45_658 + k * step, k, -k);
    assertThat(read(0, "time,u,y", ROWS, row).sampleTimeSeconds()).isEqualTo(step);
    assertThat(read(step, "time,u,y", ROWS, row).warnings()).isEmpty();
  }

  /** The steps start tiny at each edge of the input, and grow to some samples. */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 2, 4})
  void aSolversLongStepsAreFilledIn(double longest) throws IOException {
    List<String> rows = new ArrayList<>();
    double[] exact = new double[ROWS + 1];
    Random random = new Random(1);
    for (int edge = 0; edge < ROWS; edge += 20) {
      double u = edge % 3;
      double start = exact[edge];
      DoubleUnaryOperator y = time -> u + (start - u) * Math.exp(-time / 10);
      for (int k = 1; k <= 20; k++) {
        exact[edge + k] = y.applyAsDouble(k);
      }
      for (double time = 0, step = 1e-3;
          time < 20;
          time += step, step = Math.min(3 * step, longest * (1 - 0.4 * random.nextDouble()))) {
        rows.add(edge + time + "," + u + "," + y.applyAsDouble(time));
      }
    }
    List<Experiment> parts = read(1, "time,u,y", rows.size(), rows::get).experiments();
    assertThat(parts).singleElement().matches(part -> part.length() > ROWS - 6);
    for (int k = 0; k < parts.get(0).length(); k++) {
      assertThat(parts.get(0).input(k, 0)).isEqualTo(k / 20 * 20 % 3);
      assertThat(parts.get(0).output(k, 0)).isCloseTo(exact[k + 1], within(0.01));
    }
  }

  @Test
  void aRowForEachTagBecomesAColumn() throws IOException {
    IntFunction<String> scans =
        k ->
            "%1$s.0,other,7,Good\n%1$s.1,u,%1$s,Good\n%1$s.3,y,-%1$s,%2$s\n%1$s.5,other,7,Good"
                .formatted(k, k == 99 ? "Bad" : "Good");
    assertThat(lengths(read(1, "Timestamp,Tag,Value,Quality", ROWS, scans)))
        .containsExactly(98, 300);

    IntFunction<String> blocks =
        k ->
            (k < ROWS ? "y," : "u,")
                + local("2024-06-01T23:00", 60 * (k % ROWS))
                + ","
                + (k == 99 ? "Comm Fail" : k < ROWS ? -k : k - ROWS);
    TrainingLog log = read(0, "Name,When,Val", 2 * ROWS, blocks);
    assertThat(log.sampleTimeSeconds()).isEqualTo(60);
    assertThat(lengths(log)).containsExactly(98, 300);
    assertThat(log.warnings().get(0)).contains("line 101, column 'y': 'Comm Fail'");
  }

  /** The last log ends as a clock that is set back would, on the hour and after an hour. */
  @ParameterizedTest
  @CsvSource({
    "2024-03-31T00:00, 400, 1",
    "2024-03-31T00:00, 400, 7",
    "2024-10-27T00:00, 400, 1",
    "2024-10-27T00:00, 400, 7",
    "2024-06-01T10:00, 60, 1"
  })
  void tagsThatFollowEachOtherKeepOneClock(String start, int rows, int hold) throws IOException {
    IntFunction<String> row =
        k ->
            k < rows
                ? local(start, 60 * k) + ",y," + -k
                : k % rows % hold == 0 ? local(start, 60 * (k - rows)) + ",u," + (k - rows) : "";
    List<Experiment> parts = read(60, "time,tag,value", 2 * rows, row).experiments();

    assertThat(parts).extracting(Experiment::length).containsExactly(rows - 1);
    for (int k = 0; k < rows - 1; k++) {
      assertThat(parts.get(0).input(k, 0)).isEqualTo(k - k % hold);
      assertThat(parts.get(0).output(k, 0)).isEqualTo(-k - 1);
    }
  }

  @Test
  void aBadValueEndsTheHoldOfAnInputAndAWordIsNamedByItsOwnLine() throws IOException {
    IntFunction<String> row =
        k ->
            "%s.1,y,%s,,Good".formatted(k, k == 3 ? "Shutdown" : -k)
                + (k % 10 > 0 ? "" : "\n" + k + (k == 100 ? ",u,,,Bad" : ",u," + k + ",,Good"));
    TrainingLog log = read(1, "time,tag,value,Status,Quality", ROWS, row);

    assertThat(log.experiments()).extracting(Experiment::length).containsExactly(2, 97, 289);
    IntFunction<String> late =
        k -> "%1$s.1,y,%2$s\n%1$s,u,%1$s".formatted(k, k == 3 ? "Shutdown" : -k);
    assertThat(read(1, "time,tag,value", ROWS, late).warnings().get(0))
        .contains("line 8, column 'y': 'Shutdown'");
  }

  @Test
  void anInputThatIsStoredOnlyWhenItChangesIsHeld() throws IOException {
    IntFunction<String> row = k -> (k % 7 == 0 ? k + ",u," + k / 7 + "\n" : "") + k + ",y," + -k;
    Experiment part = read(1, "time,tag,value", ROWS, row).experiments().get(0);
    assertThat(IntStream.range(0, ROWS - 1)).allMatch(k -> part.input(k, 0) == Math.floorDiv(k, 7));
  }

  /** Each segment of 100 rows has a header, and counts from 0 or goes on. */
  @ParameterizedTest
  @CsvSource({"true, true, '\t', ','", "false, true, ',', .", "false, false, '\t', ."})
  void aLabViewFileHasItsTimeInItsHeaders(boolean timed, boolean restarts, char tab, char mark)
      throws IOException {
    IntFunction<String> row =
        k -> {
          double time = 0.25 * (restarts ? k % 100 : k);
          String header =
              "Channels|2\nTime|08:0%s:%02d.5\nY_Unit_Label|V|K\nX0|%3$s|%3$s\nDelta_X|0.250|0.250\n***End_of_Header***\nX_Value|u|y|Comment\n"
                  .formatted(k / 240, k / 4 % 60, time);
          String line = "%s|%s.000|-%2$s.000".formatted(timed ? time : "", k);
          return ((k % 100 == 0 ? header : "") + line).replace('.', mark).replace('|', tab);
        };
    TrainingLog log = read(0, "LabVIEW Measurement" + tab + "\n***End_of_Header***", ROWS, row);
    assertThat(log.sampleTimeSeconds()).isEqualTo(0.25);
    assertThat(lengths(log)).containsExactly(ROWS - 1);
    assertThat(log.unit("y")).isEqualTo("K");
  }

  @Test
  void labViewChannelsMustKeepTheirPlacesAndShareTheirTimes() throws IOException {
    String head = "LabVIEW Measurement,\nDelta_X,1,,1\nX_Value,u,X_Value,y";
    IntFunction<String> row = k -> k + "," + k + "," + k + "," + -k;

    assertThat(lengths(read(1, head, ROWS, row))).containsExactly(ROWS - 1);
    assertThatThrownBy(() -> read(1, head, ROWS, k -> k + ",1," + 2 * k + ",1"))
        .hasMessageContaining("line 5: the channels have different times");
    assertThatThrownBy(
            () -> read(1, head, ROWS, k -> k == 9 ? "X_Value,y,X_Value,u" : row.apply(k)))
        .hasMessageContaining("line 13 names other channels than line 3");
  }

  @Test
  void columnsGoByNumberOrByANameThatLooksLikeOne() throws IOException {
    columns = Map.of("time", "1 [ms]", "u", "2", "y", "3");
    assertThat(lengths(read(0.02, "", ROWS, k -> 20 * k + "\t" + k + "\t" + -k)))
        .containsExactly(399);
    columns = Map.of("u", "1", "y", "2");
    assertThat(
            lengths(
                read(1e-5, "x-axis,1,2\nsecond,Volt,Volt", ROWS, k -> k + "E-5," + k + "," + -k)))
        .containsExactly(399);
  }

  private static Arguments clock(String said, double sampleTime, IntFunction<Object> time) {
    return Arguments.of(said, sampleTime, IntStream.range(0, ROWS).mapToObj(time).toList());
  }

  private static LocalDateTime local(String start, int seconds) {
    return LocalDateTime.parse(start)
        .atZone(ZoneId.of("Europe/Berlin"))
        .plusSeconds(seconds)
        .toLocalDateTime();
  }

  /** Checks on the way that each input is the one after the last, and has its own answer. */
  private static List<Integer> lengths(TrainingLog log) {
    for (Experiment part : log.experiments()) {
      for (int k = 0; k < part.length(); k++) {
        assertThat(part.input(k, 0)).isEqualTo(part.input(0, 0) + k);
        assertThat(part.output(k, 0)).isCloseTo(-part.input(k, 0) - 1, within(1e-9));
      }
    }
    return log.experiments().stream().map(Experiment::length).toList();
  }

  /** A sample time of 0 asks for the log's own. */
  private TrainingLog read(double sampleTime, String header, int rows, IntFunction<String> row)
      throws IOException {
    String text =
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", ""));
    OptionalDouble wanted = sampleTime > 0 ? OptionalDouble.of(sampleTime) : OptionalDouble.empty();
    return TrainingLog.read(
        List.of(Files.writeString(folder.resolve("log.csv"), text)),
        new LogFormat(List.of("u"), List.of("y"), columns, pairing, wanted));
  }
}
