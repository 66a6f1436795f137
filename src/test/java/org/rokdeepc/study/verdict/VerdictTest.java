package org.rokdeepc.study.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.study.verdict.Verdict.Grade;

class VerdictTest {
  /** At noise of 0, 1 and 5%, in units a million apart, and on several seeds. */
  private static void assertGrade(Consumer<PiLoop> change, Grade... expected) {
    for (double noise : List.of(0.0, 0.01, 0.05)) {
      for (int seed = 0; seed < 6; seed++) {
        PiLoop loop = new PiLoop();
        loop.noise = noise;
        loop.seed = seed;
        loop.unit = Math.pow(1000, seed % 3 - 1);
        change.accept(loop);
        Verdict verdict = loop.verdict();

        assertThat(verdict.gravest().grade())
            .as("noise %s, seed %s: %s", noise, seed, verdict.findings())
            .isIn((Object[]) expected);
        assertThat(verdict.warnings()).hasSize(expected[0].isBad() ? 1 : 0);
      }
    }
  }

  @Test
  void aGoodLoopTracksThroughNoiseAndLoads() {
    assertGrade(loop -> {}, Grade.TRACKS);
    assertGrade(loop -> loop.load = k -> k < 300 ? 0 : 50, Grade.TRACKS);
    assertGrade(loop -> loop.reference = Reference.Steps.constant(0), Grade.TRACKS);
    assertGrade(loop -> loop.reference = new Reference.Sine(1, 0.005, 0, 0), Grade.TRACKS);
  }

  @Test
  void holdingAnUnstablePlantIsNoRival() {
    assertGrade(
        loop -> {
          loop.pole = 1.05;
          loop.kp = 2.5;
        },
        Grade.TRACKS);
  }

  @Test
  void aPeriodicLoadIsNoOscillationOfTheLoop() {
    assertGrade(loop -> loop.load = k -> Math.sin(k / 10.0), Grade.UNSETTLED, Grade.STEADY_ERROR);
  }

  @Test
  void aWanderingLoadAtALimitIsNoOscillationOfTheLoop() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double[] load = new double[1000];
      for (int k = 1; k < load.length; k++) {
        load[k] = 0.9 * load[k - 1] + 0.1 * random.nextGaussian();
      }
      PiLoop loop = new PiLoop();
      loop.reference = Reference.Steps.constant(2);
      loop.inputLimit = 1;
      loop.load = k -> load[k];

      assertThat(loop.verdict().gravest().grade()).as("seed %d", seed).isEqualTo(Grade.LIMITED);
    }
  }

  @Test
  void aReferenceOrALoadBeyondTheInputIsALimit() {
    assertGrade(loop -> loop.inputLimit = 0.7, Grade.LIMITED);
    assertGrade(
        loop -> {
          loop.inputLimit = 1.5;
          loop.load = k -> k < 300 ? 0 : 40;
        },
        Grade.LIMITED);
  }

  @Test
  void proportionalControlLeavesItsSteadyError() {
    PiLoop loop = new PiLoop();
    loop.ki = 0;
    loop.kp = 4;
    loop.load = k -> 0;

    assertThat(loop.verdict().findings())
        .containsExactly(
            new Verdict.Finding(
                Grade.STEADY_ERROR,
                "y is 0.2 V below its reference at 159 s, 20% of the step.",
                "offset"));
  }

  @Test
  void aStrongIntegratorOvershoots() {
    assertGrade(
        loop -> {
          loop.kp = 0.3;
          loop.ki = 3;
          loop.reference = PiLoop.steps(2, -2);
        },
        Grade.OVERSHOOTS);
  }

  @Test
  void aWeakIntegratorIsSlow() {
    assertGrade(
        loop -> {
          loop.kp = 0;
          loop.ki = 0.015;
        },
        Grade.SLOW,
        Grade.STEADY_ERROR);
  }

  @Test
  void aLimitCycleOscillates() {
    assertGrade(
        loop -> {
          loop.delay = 3;
          loop.kp = 4;
          loop.inputLimit = 1.5;
          loop.reference = PiLoop.steps(1, -1);
          loop.load = k -> 0;
        },
        Grade.OSCILLATES);
  }

  @Test
  void anInputThatChattersOscillatesThoughTheOutputHardlyShowsIt() {
    PiLoop loop = new PiLoop();
    loop.kp = 1000;
    loop.inputLimit = 1.2;
    loop.reference = PiLoop.steps(6, 0);
    loop.load = k -> 0;

    assertThat(loop.verdict().gravest().statement()).startsWith("Oscillates:");
  }

  @Test
  void anUnstableLoopDiverges() {
    assertGrade(loop -> loop.kp = 9.2, Grade.DIVERGES);
    assertGrade(loop -> loop.ki = -0.02, Grade.DIVERGES);
    assertGrade(
        loop -> {
          loop.pole = 1.05;
          loop.inputLimit = 0.1;
        },
        Grade.DIVERGES);
  }

  @Test
  void theWrongSignIsWorseThanHoldingEvenWhenItStaysBounded() {
    assertGrade(
        loop -> {
          loop.kp = -0.2;
          loop.ki = 0;
        },
        Grade.WORSE_THAN_HOLDING);
  }

  @Test
  void aLoopThatHardlyActsDoesNotTrack() {
    assertGrade(
        loop -> {
          loop.kp = 0.05;
          loop.ki = 0;
        },
        Grade.MISSES);
  }

  @Test
  void aRunThatAsksNothingSaysSo() {
    PiLoop loop = new PiLoop();
    loop.reference = Reference.Steps.constant(0);
    loop.load = k -> 0;
    loop.noise = 0.05;

    assertThat(loop.verdict().findings())
        .singleElement()
        .matches(it -> it.grade() == Grade.WORSE_THAN_HOLDING)
        .matches(it -> it.remedy().equals(Remedies.NOTHING_ASKED));
  }

  @Test
  void anOutputBeyondItsBoundIsNamed() {
    assertGrade(loop -> loop.outputMax = 0.7, Grade.BREAKS_LIMIT);
    assertGrade(loop -> loop.safeMax = 0.99, Grade.UNSAFE);
  }

  @Test
  void theRecoveryOfADeadbeatLoopTakesTwoSamples() {
    PiLoop loop = new PiLoop();
    loop.kp = 4;
    loop.ki = 5;

    assertThat(loop.verdict().recoveries())
        .singleElement()
        .satisfies(it -> assertThat(it.deviation()).isCloseTo(0.2 * 0.5, within(1e-9)))
        .satisfies(it -> assertThat(it.seconds()).hasValue(2));
  }

  @Test
  void heavyNoiseHidesNeitherALimitNorAnInputWithoutEffect() {
    PiLoop loop = new PiLoop();
    loop.noise = 1.5;
    loop.kp = 0.05;
    loop.ki = 0.1;
    loop.load = k -> 0;
    loop.reference = PiLoop.steps(1, -1);
    loop.inputLimit = 0.5;
    assertThat(loop.verdict().findings())
        .extracting(Verdict.Finding::grade)
        .contains(Grade.LIMITED);
    loop.gain = 0;
    assertThat(loop.verdict().gravest().remedy()).isEqualTo(Remedies.NO_EFFECT);
  }

  @Test
  void aSmallSwingThatLastsDoesNotSettle() {
    PiLoop loop = new PiLoop();
    loop.load = k -> 0.1 * Math.sin(k / 3.0);
    loop.noise = 0.002;
    assertThat(loop.verdict().gravest().grade()).isEqualTo(Grade.UNSETTLED);
  }

  @Test
  void aSmallStepThatIsMissedCounts() {
    PiLoop loop = new PiLoop();
    loop.reference = new Reference.Steps(0, new double[] {20, 160}, new double[] {1, 1.02});
    loop.load = k -> 0;
    loop.inputLimit = 1.005;
    assertThat(loop.verdict().gravest().statement())
        .doesNotStartWith("Tracks")
        .contains("75% of the step");
  }
}
