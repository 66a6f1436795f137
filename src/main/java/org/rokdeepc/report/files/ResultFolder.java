package org.rokdeepc.report.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.support.AtomicFiles;
import org.rokdeepc.support.InvalidInputException;

/**
 * The folder of one kind of result, and the rule that only a result of that kind replaces it.
 *
 * @param kind such as "run", which also names the format of the summary
 * @param names every file that such a result may have
 */
public record ResultFolder(String kind, List<String> names) {
  public static final String PAGE = "report.html";
  public static final String SCENARIO = "scenario.yaml";
  public static final String SUMMARY = "summary.json";
  private static final String FAILED_RUN_FOLDER = "incomplete";

  /** Keys may be added to a summary; any other change needs a new version. */
  private static final int VERSION = 1;

  /** The fields with which its summary starts. */
  public Json summary() {
    return new Json().with("format", format()).with("version", VERSION);
  }

  /**
   * Checks, before the work starts, that the folder can take the result. Changes nothing.
   *
   * @throws InvalidInputException when the folder cannot be written to, or when a file would be
   *     replaced that no earlier result of this kind wrote
   */
  public void requireUsable(Path folder) {
    AtomicFiles.requireWritable(folder);
    boolean holdsEarlier = earlierSummary(folder).isPresent();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (holdsEarlier ? Files.isDirectory(file) : Files.exists(file)) {
        throw new InvalidInputException(
            "%s is not from an earlier %s, and would be replaced. Move it, or choose another output folder."
                .formatted(file, kind));
      }
    }
  }

  /** The usable folder for a result. One that is incomplete leaves a complete one alone. */
  public Path destination(Path folder, boolean complete) {
    if (!complete
        && earlierSummary(folder).filter(it -> it.path("complete").asBoolean(true)).isPresent()) {
      return destination(folder.resolve(FAILED_RUN_FOLDER), false);
    }
    requireUsable(folder);
    return folder;
  }

  private String format() {
    return "rokdeepc-" + kind;
  }

  /** The folder's summary, if that is of this kind. */
  private Optional<JsonNode> earlierSummary(Path folder) {
    Path file = folder.resolve(SUMMARY);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(Json.MAPPER.readTree(file.toFile()))
              .filter(summary -> format().equals(summary.path("format").asText()))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
