package org.rokdeepc.report.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.support.InvalidInputException;

/**
 * The names in a folder of results, and the rule that only a result of one kind replaces another.
 */
public final class ResultFolder {
  public static final String PAGE = "report.html";
  public static final String SCENARIO = "scenario.yaml";
  public static final String SUMMARY = "summary.json";
  public static final String FAILED_RUN_FOLDER = "incomplete";

  /** What a summary on disk says of the files beside it. */
  public enum Found {
    NO_RUN,
    INCOMPLETE_RUN,
    COMPLETE_RUN
  }

  private ResultFolder() {}

  /** For files that may be replaced only if the folder holds an earlier result of their kind. */
  public static void requireUsable(
      Path folder, List<String> names, boolean holdsEarlier, String kind) {
    AtomicFiles.requireWritable(folder);
    for (String name : names) {
      Path file = folder.resolve(name);
      if (holdsEarlier ? Files.isDirectory(file) : Files.exists(file)) {
        throw new InvalidInputException(
            "%s is not from an earlier %s, and would be replaced. Move it, or choose another output folder."
                .formatted(file, kind));
      }
    }
  }

  /** Whether the folder holds a result whose summary has the given format. */
  public static Found inspect(Path folder, String format) {
    Path file = folder.resolve(SUMMARY);
    if (!Files.isRegularFile(file)) {
      return Found.NO_RUN;
    }
    Map<String, String> fields = new HashMap<>();
    try (JsonParser in = Json.FACTORY.createParser(file.toFile())) {
      in.nextToken();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String key = in.currentName();
        in.nextToken();
        fields.put(key, in.getText());
        in.skipChildren();
      }
    } catch (IOException e) {
      return Found.NO_RUN;
    }
    if (!format.equals(fields.get("format"))) {
      return Found.NO_RUN;
    }
    return "false".equals(fields.get("complete")) ? Found.INCOMPLETE_RUN : Found.COMPLETE_RUN;
  }
}
