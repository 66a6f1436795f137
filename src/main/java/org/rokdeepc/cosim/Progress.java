package org.rokdeepc.cosim;

import java.util.function.Supplier;

/** Is told how far a long piece of work has come. */
public interface Progress {
  /** Tells nobody. */
  Progress NONE = (task, done, total) -> {};

  /** Called often, so it must be cheap. The task has ended when {@code done} equals the total. */
  void update(String task, long done, long total);

  /** Does work that cannot tell how far it has come. */
  default <T> T during(String task, Supplier<T> work) {
    update(task, 0, 1);
    T result = work.get();
    update(task, 1, 1);
    return result;
  }
}
