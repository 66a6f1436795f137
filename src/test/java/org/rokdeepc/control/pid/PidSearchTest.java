package org.rokdeepc.control.pid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.Weights;

/** On plants made of lags with dead time, sampled exactly, for which the textbooks have rules. */
class PidSearchTest {
  /** gain·e^(−delay·s)/(s + decay), from an input to an output, with time in samples. */
  record Term(int output, int input, double gain, double decay, int delay) {
    static Term lag(int output, int input, double staticGain, double time, int delay) {
      return new Term(output, input, staticGain / time, 1 / time, delay);
    }
  }

  /** A plant of one loop, with PI gains for it by a rule. */
  record Case(String name, double kp, double ti, List<Term> terms) {}

  private static final class Sum implements SimulatedPlant {
    private static final int MEMORY = 32;
    final int inputs;
    final int outputs;
    long steps;
    private final List<Term> terms;
    private final double[] poles;
    private final double[] states;
    private final double[][] past;

    Sum(List<Term> terms) {
      this.terms = terms;
      inputs = terms.stream().mapToInt(Term::input).max().orElseThrow() + 1;
      outputs = terms.stream().mapToInt(Term::output).max().orElseThrow() + 1;
      poles = terms.stream().mapToDouble(term -> Math.exp(-term.decay())).toArray();
      states = new double[terms.size()];
      past = new double[MEMORY][inputs];
    }

    @Override
    public void reset(double[] output) {
      Arrays.fill(states, 0);
      Arrays.stream(past).forEach(row -> Arrays.fill(row, 0));
      Arrays.fill(output, 0);
    }

    @Override
    public void step(double[] input, double[] output) {
      System.arraycopy(input, 0, past[(int) (++steps % MEMORY)], 0, inputs);
      Arrays.fill(output, 0);
      for (int i = 0; i < states.length; i++) {
        Term term = terms.get(i);
        double held = term.decay() == 0 ? 1 : (1 - poles[i]) / term.decay();
        double u = past[Math.floorMod(steps - term.delay(), MEMORY)][term.input()];
        states[i] = poles[i] * states[i] + term.gain() * held * u;
        output[term.output()] += states[i];
      }
    }
  }

  /** Skogestad's rule with τc = θ, where the hold adds half a sample to the dead time θ. */
  static Stream<Case> cases() {
    return Stream.of(
        new Case("lag", 20 / (2 * 9.0), 20, List.of(Term.lag(0, 0, 2, 20, 4))),
        new Case("dead time", -3 / 41.0, 3, List.of(Term.lag(0, 0, -1, 3, 20))),
        new Case("integrator", 1 / (0.05 * 7), 28, List.of(new Term(0, 0, 0.05, 0, 3))),
        // (1 − 8s)/((20s + 1)(4s + 1)), by the half rule a lag of 22 with a dead time of 10.5
        new Case(
            "inverse response",
            22 / 21.0,
            22,
            List.of(Term.lag(0, 0, 1.75, 20, 0), Term.lag(0, 0, -0.75, 4, 0))),
        // The rule for an integrator, since the pole is slow beside the loop
        new Case("unstable", 1 / (0.1 * 3), 12, List.of(new Term(0, 0, 0.1, -0.05, 1))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itBeatsTheRuleAndBearsAWrongGain(Case given) {
    Sum plant = new Sum(given.terms());
    PidSearch.Result found = tune(plant, List.of());
    long steps = plant.steps;
    Loop rule = new Loop("y1", "u1", given.kp(), given.kp() / given.ti(), 0, 0, 1, 1);
    Loop tuned = found.gains().get(0);

    assertThat(found.holdsPlant()).isTrue();
    assertThat(steps).isLessThan(700_000);
    assertThat(absoluteError(plant, found.pairs(), List.of(tuned)))
        .isLessThan(absoluteError(plant, found.pairs(), List.of(rule)));
    for (double factor : new double[] {0.7, 1, 1.4}) {
      assertThat(finalError(plant, found.pairs(), List.of(Loops.times(tuned, factor))))
          .isLessThan(0.01);
    }
  }

  @Test
  void itPairsWoodAndBerrysColumnAndBeatsLuybensGains() {
    // The inputs are exchanged, so that the diagonal is the wrong answer.
    Sum column =
        new Sum(
            List.of(
                Term.lag(0, 1, 12.8, 16.7, 1),
                Term.lag(0, 0, -18.9, 21, 3),
                Term.lag(1, 1, 6.6, 10.9, 7),
                Term.lag(1, 0, -19.4, 14.4, 3)));
    List<Loop> luyben =
        List.of(
            new Loop("y1", "u2", 0.375, 0.375 / 8.29, 0, 0, 1, 1),
            new Loop("y2", "u1", -0.075, -0.075 / 23.6, 0, 0, 1, 1));

    PidSearch.Result found = tune(column, List.of());

    assertThat(found.pairs()).containsExactly(new Pair(0, 1), new Pair(1, 0));
    assertThat(absoluteError(column, found.pairs(), found.gains()))
        .isLessThan(absoluteError(column, found.pairs(), luyben));
  }

  @Test
  void ofTwoInputsItTakesTheQuickerUnlessItIsTold() {
    Sum plant = new Sum(List.of(Term.lag(0, 0, 3, 10, 12), Term.lag(0, 1, 2, 10, 0)));

    assertThat(tune(plant, List.of()).pairs()).containsExactly(new Pair(0, 1));
    PidSearch.Result told = tune(plant, List.of(new Pair(0, 0)));
    assertThat(told.pairs()).containsExactly(new Pair(0, 0));
    assertThat(finalError(plant, told.pairs(), told.gains())).isLessThan(0.01);
    assertThat(tune(plant, told.pairs())).isEqualTo(told);
  }

  @Test
  void aPlantBeyondAnyPidIsSaidToBeLost() {
    // No controller holds a pole p behind a dead time θ in practice once p·θ is far above 2.
    Sum plant = new Sum(List.of(new Term(0, 0, 0.5, -0.5, 10)));

    assertThat(tune(plant, List.of()).holdsPlant()).isFalse();
  }

  @Test
  void aPlantThatTheInputDoesNotMoveIsRefused() {
    assertThatThrownBy(() -> tune(new Sum(List.of(Term.lag(0, 0, 0, 5, 0))), List.of()))
        .hasMessageContaining("do not move the outputs");
  }

  @Test
  void thePairingFindsAShuffledDominantDiagonal() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int outputs = 1 + random.nextInt(5);
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, 1 + random.nextInt(5)).boxed().toList());
      Collections.shuffle(order, random);
      double[][] G = new double[outputs][];
      Arrays.setAll(G, c -> random.doubles(order.size(), -0.1, 0.1).toArray());
      List<Pair> pairs = new ArrayList<>();
      for (int c = 0; c < Math.min(outputs, order.size()); c++) {
        G[c][order.get(c)] = random.nextBoolean() ? 1 : -1;
        pairs.add(new Pair(c, order.get(c)));
      }

      assertThat(Pairing.of(G)).isEqualTo(pairs);
    }
  }

  private static PidSearch.Result tune(Sum plant, List<Pair> pairs) {
    ControllerSettings settings =
        ControllerSettings.builder(plant.inputs, plant.outputs)
            .weights(Weights.of(1, 0, 0.01))
            .build();
    int p = plant.outputs;
    SignalRanges duty =
        new SignalRanges(filled(p, -1), filled(p, 1), filled(p, 0.002), filled(plant.inputs, 2));
    return PidSearch.run(plant, settings.task(), duty, pairs);
  }

  private static double absoluteError(Sum plant, List<Pair> pairs, List<Loop> gains) {
    return Arrays.stream(errors(plant, pairs, gains)).sum();
  }

  private static double finalError(Sum plant, List<Pair> pairs, List<Loop> gains) {
    return Arrays.stream(errors(plant, pairs, gains)).skip(550).max().orElseThrow();
  }

  /** After a unit step of the first reference, and then a load on its input. */
  private static double[] errors(Sum plant, List<Pair> pairs, List<Loop> gains) {

    List<PidLaw> laws = gains.stream().map(it -> new PidLaw(it, 1, Channel.named("u"), 0)).toList();
    double[] y = new double[plant.outputs];
    double[] u = new double[plant.inputs];
    double[] errors = new double[600];
    plant.reset(y);
    for (int t = 0; t < errors.length; t++) {
      for (int i = 0; i < laws.size(); i++) {
        double reference = i == 0 ? 1 : 0;
        double load = i == 0 && t >= 300 ? 0.2 : 0;
        double output = y[pairs.get(i).output()];
        u[pairs.get(i).input()] = laws.get(i).step(output, reference) + load;
        errors[t] += Math.abs(output - reference);
      }
      plant.step(u, y);
    }
    return errors;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
