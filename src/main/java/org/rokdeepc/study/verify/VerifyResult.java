package org.rokdeepc.study.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.RequirementCheck;
import org.rokdeepc.study.verdict.Verdict;

/**
 * What {@code verify} found.
 *
 * @param nominal the scenario's own run
 * @param onModel whether a learned model stood in for the plant
 * @param margins none where no controller could be built
 * @param members the scenario's own plant first, then the family's corners, and then the draws
 */
public record VerifyResult(
    RunResult nominal,
    boolean onModel,
    Family family,
    List<InputMargins> margins,
    List<Member> members) {
  /** How a plant came to be tried. */
  public enum Origin {
    NOMINAL,
    CORNER,
    DRAW
  }

  /**
   * The scenario's run on one plant.
   *
   * @param values of the uncertain variables; none for the scenario's own plant
   */
  public record Member(
      Origin origin,
      Map<String, String> values,
      Verdict.Finding verdict,
      double cost,
      List<RequirementCheck> requirements,
      Optional<String> failure) {
    static Member of(Origin origin, Map<String, String> values, RunResult run) {
      return new Member(
          origin,
          values,
          run.verdict().gravest(),
          run.metrics().cost(),
          run.requirements(),
          run.failure());
    }

    /** Whether the plant came through, and every requirement was met. */
    public boolean isSound() {
      return failure.isEmpty() && requirements.stream().allMatch(RequirementCheck::passed);
    }

    /** Whether, besides, the controller is fit for use on it. */
    public boolean passes() {
      return isSound() && !verdict.grade().isBad();
    }
  }

  public boolean isSound() {
    return members.stream().allMatch(Member::isSound);
  }
}
