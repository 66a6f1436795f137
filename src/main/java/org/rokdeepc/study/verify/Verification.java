package org.rokdeepc.study.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.Workers;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.margins.MarginSearch;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.study.verify.VerifyResult.Member;
import org.rokdeepc.study.verify.VerifyResult.Origin;

/**
 * Asks how wrong a controller's model may be: by its margins, and by runs over the plant's family.
 */
public final class Verification {
  public static final int USUAL_DRAWS = 16;
  public static final int MOST_DRAWS = 10_000;

  private static final String TASK = "Running the family";

  private Verification() {}

  /**
   * Builds the scenario's controller once, and tries it.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the scenario cannot be run
   */
  public static VerifyResult of(Scenario asked, int draws, int threads, Progress progress) {
    asked.requireController();
    asked.requireLoop();
    Scenario scenario = asked.with(asked.task().on(Map.of()));
    List<InputMargins> margins = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    RunResult nominal =
        SingleRun.run(
            scenario,
            progress,
            loop -> {
              margins.addAll(MarginSearch.of(loop, threads, progress));
              members.addAll(family(loop, draws, threads, progress));
              return List.of();
            });
    members.add(0, Member.of(Origin.NOMINAL, Map.of(), nominal));
    return new VerifyResult(
        nominal,
        scenario.runsOnModel(),
        scenario.task().run().family(),
        List.copyOf(margins),
        List.copyOf(members));
  }

  private static List<Member> family(
      LoopUnderTest loop, int draws, int threads, Progress progress) {
    Family family = loop.scenario().task().run().family();
    long seed = loop.scenario().seed();
    List<Map<String, String>> corners = family.corners(seed);
    Random random = RandomStream.FAMILY.generators(seed, 2)[1];
    List<Map<String, String>> plants =
        Stream.concat(
                corners.stream(),
                Stream.generate(() -> family.draw(random)).limit(family.isEmpty() ? 0 : draws))
            .distinct()
            .toList();
    int[] done = {0};
    return Workers.map(
        plants,
        threads,
        values -> {
          RunResult run = SingleRun.again(loop, values);
          synchronized (done) {
            progress.update(TASK, ++done[0], plants.size());
          }
          return Member.of(corners.contains(values) ? Origin.CORNER : Origin.DRAW, values, run);
        });
  }
}
