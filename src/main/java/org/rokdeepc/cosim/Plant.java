package org.rokdeepc.cosim;

import java.util.List;
import java.util.Map;

/**
 * One running instance of a plant. When it fails, its methods throw {@link
 * org.rokdeepc.support.RunFailedException}.
 */
public interface Plant extends AutoCloseable {
  /** Some variables that are read or written together, as numbers. */
  interface Port {
    /** A value that is not a number is a failure of the plant. */
    void read(double[] values);

    void write(double[] values);
  }

  Port port(List<String> names);

  /** Sets variables of any type from text. */
  void set(Map<String, String> values);

  /** Advances to a later time with the inputs held. */
  void stepTo(double time);

  @Override
  void close();
}
