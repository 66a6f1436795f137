package org.rokdeepc.fmi.engine;

import java.util.Arrays;

/**
 * One value for each of some slots, without loss. A word holds an integer, 0 or 1, or the bits of a
 * double; a text holds a string, or a binary value in hexadecimal.
 */
public record Values(long[] words, String[] texts) {
  public static Values ofSize(int size) {
    String[] texts = new String[size];
    Arrays.fill(texts, "");
    return new Values(new long[size], texts);
  }

  public int size() {
    return words.length;
  }

  public void copyTo(Values target) {
    System.arraycopy(words, 0, target.words, 0, words.length);
    System.arraycopy(texts, 0, target.texts, 0, texts.length);
  }

  /** Copies one value. */
  public void copy(int from, Values target, int to) {
    target.words[to] = words[from];
    target.texts[to] = texts[from];
  }

  public boolean sameAs(Values other) {
    return Arrays.equals(words, other.words) && Arrays.equals(texts, other.texts);
  }
}
