package org.rokdeepc.study.batch;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.support.LargeStack;

/** Works through a queue of jobs on several threads. */
public final class Workers {
  private Workers() {}

  /**
   * Returns when all are done. A job is let go of once it has run, and with it what it holds. The
   * first that throws ends the work, as soon as those under way have finished.
   *
   * @param jobs a queue that is safe for several threads
   */
  public static void drain(Queue<Runnable> jobs, int threads) {
    Executor ownThread = work -> LargeStack.start(work, "study-worker");
    List<CompletableFuture<Void>> workers =
        Stream.generate(() -> CompletableFuture.runAsync(() -> work(jobs), ownThread))
            .limit(Math.min(threads, jobs.size()))
            .toList();
    try {
      CompletableFuture.allOf(workers.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** The result of each item, in their order. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
    IntStream.range(0, items.size())
        .forEach(i -> jobs.add(() -> results.put(i, job.apply(items.get(i)))));
    drain(jobs, threads);
    return List.copyOf(results.values());
  }

  private static void work(Queue<Runnable> jobs) {
    try {
      for (Runnable job = jobs.poll(); job != null; job = jobs.poll()) {
        job.run();
      }
    } finally {
      jobs.clear();
    }
  }
}
