package org.rokdeepc.cosim;

/** Is told how far a long piece of work has come. */
public interface Progress {
  /** Tells nobody. */
  Progress NONE = (task, done, total) -> {};

  /** Called often, so it must be cheap. The task has ended when {@code done} equals the total. */
  void update(String task, long done, long total);
}
