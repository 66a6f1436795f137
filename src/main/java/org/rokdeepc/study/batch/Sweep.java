package org.rokdeepc.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.support.InvalidInputException;

/** Spells out the combinations of several lists of the form {@code key.path=a,b,c}. */
final class Sweep {
  static final String PLACE = "--vary";

  private static final int MOST_COMBINATIONS = 1000;

  private Sweep() {}

  /** Each maps the keys to one value each. The last key changes fastest; no key gives one. */
  static List<Map<String, String>> combinations(List<String> lists) {
    List<Map<String, String>> combinations = List.of(Map.of());
    for (String list : lists) {
      int equals = list.indexOf('=');
      String key = list.substring(0, Math.max(equals, 0)).strip();
      if (key.isEmpty()) {
        throw error("'%s' is not key.path=a,b,c. Write, say, controller.horizon=4,8.", list);
      }
      if (combinations.get(0).containsKey(key)) {
        throw error("%s is varied twice. Give all its values in one list.", key);
      }
      List<String> values = values(key, list.substring(equals + 1));
      if ((long) combinations.size() * values.size() > MOST_COMBINATIONS) {
        throw error(
            "%s makes over " + MOST_COMBINATIONS + " combinations. Give fewer values.", key);
      }
      combinations = Family.extended(combinations, key, values);
    }
    return combinations;
  }

  /** Splits at the commas outside brackets and quotes, so that a value may be a list or a map. */
  private static List<String> values(String key, String text) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if ((c == '"' || c == '\'') && (depth > 0 || text.substring(start, i).isBlank())) {
        quote = c;
      } else if (c == '[' || c == '{') {
        depth++;
      } else if (c == ']' || c == '}') {
        depth--;
      } else if (c == ',' && depth == 0) {
        values.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    values.add(text.substring(start).strip());
    if (values.contains("")) {
      throw error("%s has an empty value. Write key.path=a,b,c, and null to leave it out.", key);
    }
    if (Set.copyOf(values).size() < values.size()) {
      throw error("%s has the same value twice. Give each once.", key);
    }
    return values;
  }

  private static InvalidInputException error(String template, String subject) {
    return new InvalidInputException(PLACE + ": " + template.replace("%s", subject));
  }
}
