package org.rokdeepc.study.compare;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.support.InvalidInputException;

/**
 * One of several parts of a comparison that can run on different machines.
 *
 * @param number from 1 to the count
 */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  public Shard {
    if (number < 1 || number > count) {
      throw new InvalidInputException(
          "there is no shard %s/%s. Shards count from 1, as in 1/8 to 8/8."
              .formatted(number, count));
    }
  }

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InvalidInputException(
          "'" + text + "' is no shard. Write, for example, 3/8 for the third of eight.");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** The shard of one of so many items. Neighbours stay together, since they share their data. */
  public static Shard holding(int item, int items, int count) {
    return new Shard((int) ((long) item * count / items) + 1, count);
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
