package org.rokdeepc.task;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rokdeepc.control.Channel;

/**
 * The settings of a task that are left to be chosen. Until they are, the task holds their defaults.
 *
 * @param offsets the signals whose offset is open, by name
 * @param scales likewise
 */
public record Auto(Set<Key> keys, Set<String> offsets, Set<String> scales) {
  public static final Auto NONE = new Auto(Set.of(), Set.of(), Set.of());

  /** The controller's settings that may be open. */
  public enum Key {
    /** The kind of controller. Narx-mpc stands in for it. */
    TYPE("type"),
    /** The choice of the type may lengthen it. */
    HORIZON("horizon"),
    PAST_WINDOW("pastWindow"),
    /** Leaves the kernel's parameters open too. */
    KERNEL_TYPE("kernel.type"),
    KERNEL_SIGMA2("kernel.sigma2"),
    KERNEL_DEGREE("kernel.degree"),
    KERNEL_OFFSET("kernel.offset"),
    GAMMA("gamma"),
    LAMBDA_K("lambdaK"),
    LAMBDA_G("lambdaG"),
    /** The gains of a PID, and its pairing unless that is given. */
    LOOPS("loops");

    private final String word;

    Key(String word) {
      this.word = word;
    }

    /** The setting's name. */
    public String word() {
      return word;
    }
  }

  public Auto {
    keys = Set.copyOf(keys);
    offsets = Set.copyOf(offsets);
    scales = Set.copyOf(scales);
  }

  /** These settings, and no scaling. */
  public static Auto of(Key... keys) {
    return new Auto(Set.of(keys), Set.of(), Set.of());
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  public boolean has(Key key) {
    return keys.contains(key);
  }

  public boolean hasType() {
    return has(Key.TYPE);
  }

  /** Whether the kernel's type or any of its parameters is open. */
  public boolean hasKernel() {
    return keys.stream().anyMatch(key -> key.word.startsWith("kernel."));
  }

  public boolean hasOffset(Channel signal) {
    return offsets.contains(signal.name());
  }

  public boolean hasScale(Channel signal) {
    return scales.contains(signal.name());
  }

  public boolean hasScaling(Channel signal) {
    return hasOffset(signal) || hasScale(signal);
  }

  /** What stays open once these are chosen. */
  public Auto without(Key... chosen) {
    return new Auto(less(keys, List.of(chosen)), offsets, scales);
  }

  /** What stays open once these signals are scaled. */
  Auto withoutScaling(Collection<String> signals) {
    return new Auto(keys, less(offsets, signals), less(scales, signals));
  }

  private static <T> Set<T> less(Set<T> all, Collection<T> some) {
    return all.stream().filter(one -> !some.contains(one)).collect(Collectors.toSet());
  }
}
