package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.control.fromlog.LoggedPlant;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.Signals;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

class InitFromLogTest {
  private static final String SIGNALS = "--input-variable=u --output-variable=y";

  private final Random random = new Random(1);

  @TempDir private Path folder;

  @Test
  void withoutNamesItListsTheColumns() throws IOException {
    Outcome outcome =
        init("", log("T,Elapsed (s),u [V],note", 20, k -> "21," + k + "," + -k + ",ok"));

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .containsPattern("T +1 +21 +21 +a constant")
        .containsPattern("Elapsed \\(s\\) +2 +s +0 +19 +the time")
        .containsPattern("u \\[V] +3 +V +-19 +0 +numbers");
  }

  @Test
  @Tag("slow")
  void itsScenarioPredictsRunsAndExportsAsItIs() throws IOException {
    Path log = plant("", 0, 1, 0.02, (k, y) -> 4 + 2 * random.nextInt(2));
    Path file = save(init("--input-variable=2 --output-variable=3", log));

    Scenario scenario = ScenarioSource.read(file).resolve();
    assertThat(scenario.task().sampleTimeSeconds()).isEqualTo(0.25);
    assertThat(scenario.wiring().inputs().get(0))
        .extracting("name", "min", "max")
        .containsExactly("u1", 4.0, 6.0);
    assertThat(Math.sqrt(scenario.wiring().noiseVariances().get(0)))
        .isCloseTo(0.02, withinPercentage(30));
    assertThat(Outcome.of("predict", file, "--steps=all", "--out", folder.resolve("p")).out())
        .containsPattern("9\\d\\.\\d%");
    Outcome run = Outcome.of("run", file, "--out", folder.resolve("r"));
    assertThat(run.out()).contains("Simulation on a model learned from log.csv");
    Signals loop = Signals.read(folder.resolve("r/trajectory.csv"));
    int last = loop.times().length - 1;
    double reference = loop.numbers("y1.reference")[last];
    assertThat(reference).isGreaterThan(loop.numbers("y1")[0] + 0.1);
    assertThat(loop.numbers("y1")[last]).isCloseTo(reference, withinPercentage(0.5));
    // The plant's gain is 1.
    assertThat(Arrays.stream(loop.numbers("u1"), last - 50, last).average().orElseThrow())
        .isCloseTo(reference, withinPercentage(1));
    assertThat(Outcome.of("export", file, "--output-file", folder.resolve("C.fmu")).code())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"0, 0, next-row", "1, 0, same-row", "0, 0.8, next-row"})
  void itFindsWhichRowAnswersAnInputUnderFeedbackToo(int early, double feedback, String pairing)
      throws IOException {
    Path log = plant("time,u,y", early, 1, 0.3, (k, y) -> random.nextGaussian() - feedback * y);
    assertThat(init(SIGNALS, log).out()).contains("pairing: " + pairing);
  }

  @Test
  void itTakesTheSampleTimeOfAnInputThatIsHeld() throws IOException {
    Path log = plant("time,u,y", 0, 2, 0.01, (k, y) -> random.nextGaussian());
    assertThat(init(SIGNALS, log).out()).contains("sampleTime: 0.5 ");
  }

  @Test
  void itsAdviceOnTheSampleTimeEndsWhenItIsTakenAndTheLimitsStay() throws IOException {
    double[] state = new double[2];
    Path log =
        log(
            "time,u,y",
            6000,
            k -> {
              state[1] += 0.01 * (state[0] - state[1]);
              state[0] = random.nextInt(90) == 0 ? 100 - state[0] : state[0];
              return k + "," + state[0] + "," + state[1];
            });
    assertSaid(0, "with --sample-time 6.", init(SIGNALS, log));

    Outcome taken = init(SIGNALS + " --sample-time=6", log);
    assertThat(taken.err()).contains("through a filter").doesNotContain("to rise");
    assertThat(taken.out()).contains("min: 0, max: 100}");
    assertSaid(
        0, "Add a time column", init(SIGNALS + " --sample-time=6 --time-variable=none", log));
  }

  @Test
  void itSaysWhenALogCannotTeach() throws IOException {
    assertSaid(2, "'u' is constant at 3", init(SIGNALS, plant("time,u,y", 0, 1, 0.1, (k, y) -> 3)));
    assertSaid(
        0,
        "'u' barely moves",
        init(SIGNALS, plant("time,u,y", 0, 1, 0.1, (k, y) -> 3 + 1e-3 * random.nextDouble())));
    assertSaid(
        2,
        "19 usable samples are too few",
        init(SIGNALS, log("time,u,y", 20, k -> k + "," + k % 3 + "," + k % 5)));
    Path twins =
        log("time,u,v,y", 300, k -> k + "," + k % 7 + "," + (1 - 2 * (k % 7)) + "," + k % 5);
    assertSaid(2, "'u' and 'v' move together", init(SIGNALS + " --input-variable=v", twins));
    assertSaid(2, "needs both", init("--input-variable=u", twins));
  }

  @Test
  void everyCommandSaysThatALoopAtItsSetPointDoesNotShowThePlant() throws IOException {
    Experiment loop =
        LoggedPlant.ALL.get(0).underControl(0, 4, 1).experiments().get(0).slice(0, 400);
    Outcome init =
        init(
            SIGNALS,
            log("time,u,y", 399, k -> k + "," + loop.input(k + 1, 0) + "," + loop.output(k, 0)));
    assertThat(init.out()).contains("pairing: next-row");
    Path file = save(init);
    String quick = "--set=controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 0}";
    Outcome run = Outcome.of("run", file, quick, "--out", folder.resolve("r"));

    assertThat(run.out()).contains("Proves nothing").doesNotContain("Tracks");
    for (Outcome outcome :
        List.of(
            init,
            run,
            Outcome.of("predict", file, quick, "--out", folder.resolve("p")),
            Outcome.of(
                "export",
                file,
                "--set=controller={type: deepc}",
                "--output-file",
                folder.resolve("c.fmu")))) {
      assertSaid(0, "Log 20 or more steps of the set point", outcome);
    }
  }

  private static void assertSaid(int code, String message, Outcome outcome) {
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.code()).isEqualTo(code);
  }

  /**
   * y⁺ = 0.8y + 0.2u, with noise on the measurement, under a law from the row and that measurement.
   *
   * @param early 1 if a row has the output from after its input
   */
  private Path plant(String header, int early, int hold, double noise, DoubleBinaryOperator law)
      throws IOException {
    double[] u = new double[600];
    double[] measured = new double[u.length + 1];
    double y = 5;
    measured[0] = y;
    for (int k = 0; k < u.length; k++) {
      u[k] = k % hold == 0 ? law.applyAsDouble(k, measured[k]) : u[k - 1];
      y = 0.8 * y + 0.2 * u[k];
      measured[k + 1] = y + noise * random.nextGaussian();
    }
    return log(header, u.length, k -> 0.25 * k + "," + u[k] + "," + measured[k + early]);
  }

  private Path log(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve("log.csv"),
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "")));
  }

  private Path save(Outcome outcome) throws IOException {
    return Files.writeString(folder.resolve("log.yaml"), outcome.out());
  }

  private static Outcome init(String options, Path log) {
    return Outcome.of(
        (Object[]) ("init\n" + log + "\n" + options.replace(' ', '\n')).split("\n", 0));
  }
}
