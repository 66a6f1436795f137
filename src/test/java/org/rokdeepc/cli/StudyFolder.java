package org.rokdeepc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The results of {@code compare} or {@code predict}, read as a user's script would. */
record StudyFolder(Path path) {

  /** Runs a command line, whose words are parted by spaces, with its results going here. */
  Outcome run(String line, Object... more) {
    return Outcome.of(
        Stream.of(line.split(" ", -1), more, new Object[] {"--out", path})
            .flatMap(Stream::of)
            .toArray());
  }

  JsonNode summary() {
    try {
      return new ObjectMapper().readTree(path.resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode entry(int index) {
    return summary().get("entries").get(index);
  }

  /** The rows of runs.csv, without the timings. */
  List<Map<String, String>> runs() {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (Reader in = Files.newBufferedReader(path.resolve("runs.csv"))) {
      List<Map<String, String>> rows = format.parse(in).stream().map(CSVRecord::toMap).toList();
      rows.forEach(row -> row.remove("medianSolveSeconds"));
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> column(String heading) {
    return runs().stream().map(row -> String.valueOf(row.get(heading))).toList();
  }

  double[] numbers(String heading) {
    return column(heading).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
