package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rokdeepc.data.LogFormat.Pairing.NEXT_ROW;
import static org.rokdeepc.data.LogFormat.Pairing.SAME_ROW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.support.InvalidInputException;

class TrainingLogTest {
  private static final LogFormat PLAIN = format(Map.of(), NEXT_ROW, OptionalDouble.empty());

  @TempDir Path folder;

  private static LogFormat format(
      Map<String, String> columns, LogFormat.Pairing pairing, OptionalDouble sampleTime) {
    return new LogFormat(List.of("u"), List.of("y"), columns, pairing, sampleTime);
  }

  /** Each text is a file, with a space for each line end. */
  private TrainingLog read(LogFormat format, String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(Files.writeString(folder.resolve(files.size() + ".csv"), text.replace(' ', '\n')));
    }
    return TrainingLog.read(files, format);
  }

  /** The samples as "input>output", with a slash between experiments. */
  private static String samples(TrainingLog log) {
    return log.experiments().stream()
        .map(
            e ->
                IntStream.range(0, e.length())
                    .mapToObj(t -> (int) e.input(t, 0) + ">" + (int) e.output(t, 0))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" / "));
  }

  @Test
  void pairsEachInputWithTheOutputOfTheNextRow() throws IOException {
    TrainingLog log = read(PLAIN, "time,u,y 0,1, 0.1,2,5 0.2,,6");
    assertThat(samples(log)).isEqualTo("1>5 2>6");
    assertThat(log.sampleTimeSeconds()).isEqualTo(0.1);
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void readsMappedColumnsInThePapersPairingFromSeveralFiles() throws IOException {
    LogFormat format =
        format(Map.of("u", "ch1", "y", "ch2", "time", "x"), SAME_ROW, OptionalDouble.of(1));
    TrainingLog log = read(format, "x,ch1,ch2 0,1,4 1,2,5", "CH2;CH1;X 6;3;7 7;4;8");
    assertThat(samples(log)).isEqualTo("1>4 2>5 / 3>6 4>7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,0 1,2,1 2,3,NaN 3,4,3 4,4,4 | 1>1 / 3>3 4>4 | line 4: 'y' is missing
          0,1,0 1,,1 2,3,2 3,3,3          | 1>1 / 3>3     | line 3: 'u' is missing
          0,1,0 1,2,1 5,3,2 6,3,3         | 1>1 / 3>3     | line 4: time jumps by 4 s
          0,1,0 1,2,1 0,3,2 1,3,3         | 1>1 / 3>3     | line 4: time starts again
          0,1,0 1,2,1 1,2,1 2,2,2         | 1>1 2>2       | 1 row repeats the time of the row above, first at line 4
          """)
  void splitsWithAWarning(String rows, String samples, String warning) throws IOException {
    TrainingLog log = read(PLAIN, "time,u,y " + rows);
    assertThat(samples(log)).isEqualTo(samples);
    assertThat(log.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void splitsLabelledExperimentsSilently() throws IOException {
    TrainingLog log = read(PLAIN, "time,u,y,experiment 0,1,,1 1,1,1,1 0,3,,2 1,3,3,2");
    assertThat(samples(log)).isEqualTo("1>1 / 3>3");
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,0 1,1,0 2,1,0 1,1,0           | line 5: time goes back
          0,1,0 2,1,0 4,1,0                 | line 3: rows are 2 s apart, but the sample time is 1 s
          0,1,0                             | time never advances
          0,1, 1,1,                         | the column 'y' holds no finite number
          0,1,1 1,1,                        | no complete sample
          """)
  void refusesTimesThatCannotTrain(String rows, String message) {
    LogFormat format = format(Map.of(), NEXT_ROW, OptionalDouble.of(1));
    assertThatThrownBy(() -> read(format, "time,u,y " + rows))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesFilesOfUnlikeSampleTimes() {
    assertThatThrownBy(() -> read(PLAIN, "time,u,y 0,1,0 1,1,0", "time,u,y 0,1,0 2,1,0"))
        .hasMessageContaining("1.csv, line 3: rows are 2 s apart");
  }

  @Test
  void needsASampleTimeWhenThereIsNoTimeColumn() throws IOException {
    assertThatThrownBy(() -> read(PLAIN, "u,y 1,2 3,4")).hasMessageContaining("no time column");
    TrainingLog log = read(format(Map.of(), NEXT_ROW, OptionalDouble.of(1)), "u,y 1,2 3,4");
    assertThat(samples(log)).isEqualTo("1>4");
  }

  @Test
  void saysWhichLinesALimitKeeps() throws IOException {
    TrainingLog log = read(PLAIN, "time,u,y 0,1,0 1,1,1", "time,u,y 0,2,0 1,3,2 2,4,3 3,4,4");
    assertThat(log.limitedTo(4).warnings()).isEmpty();
    assertThat(samples(log.limitedTo(2))).isEqualTo("2>2 3>3");
    assertThat(log.limitedTo(2).warnings().get(0)).contains("2 of the 4", "1.csv, lines 2 to 4");
  }
}
