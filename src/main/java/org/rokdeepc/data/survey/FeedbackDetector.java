package org.rokdeepc.data.survey;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.DoubleArrays;

/**
 * Tells whether a controller moved the inputs. In open loop an input knows nothing of the outputs'
 * innovations, which no past explains. Under feedback it answers them, and a model that takes it
 * for the cause of all it goes with learns the controller's inverse.
 */
public final class FeedbackDetector {
  /** What moved an input. */
  public enum Drive {
    OPEN_LOOP,
    /** A controller, and something from outside the loop as well, such as its set point. */
    EXCITED_LOOP,
    LOOP_ALONE
  }

  private static final int FEWEST_SAMPLES = 150;

  /** The innovations are summed up with these time constants, in samples. */
  private static final int[] MEMORIES = {1, 4, 16, 64};

  private static final double USUAL_MOVES = 0.9;

  /** An input that its own past predicts to this share of its deviation is a test signal. */
  private static final double REGULAR = 1e-4;

  /**
   * The χ² from which the sums predict an input. Rare steps need more: where they are regular, what
   * a linear model misses partly foresees them.
   */
  private static final double PREDICTS = 25;

  private static final double PREDICTS_STEPS = 100;

  /**
   * A noisy record of an input can pass that test too. So the sums must also explain this share of
   * its variance, or give this much χ² in each sample, as a control law does.
   */
  private static final double MATTERS = 0.2;

  private static final double LAW = 0.15;

  /** An answer to a move from outside is looked for over so many samples. */
  private static final int LONGEST_ANSWER = 64;

  /**
   * The standard errors from which that answer counts. It must be clear in an input that is nearly
   * all feedback, where a slow or coarse logger feigns a weak one.
   */
  private static final double SEEN = 3.7;

  private static final double CLEAR = 9;
  private static final double NEARLY_ALL = 0.88;

  private final Dataset data;
  private final int order;

  /** The data with the sums of the innovations for its outputs. */
  private final Dataset summed;

  private FeedbackDetector(Dataset data, int order) {
    this.data = data;
    this.order = order;
    Arx model = new Arx(data, order);
    summed = new Dataset(data.experiments().stream().map(part -> summed(model, part)).toList());
  }

  /** For each of the first input columns. Data too short to tell counts as open loop. */
  public static List<Drive> of(Dataset data, int inputs) {
    int order = Arx.highestOrder(data);
    if (order == 0 || Regression.rows(data, order + 1) < FEWEST_SAMPLES) {
      return Collections.nCopies(inputs, Drive.OPEN_LOOP);
    }
    return IntStream.range(0, inputs).mapToObj(new FeedbackDetector(data, order)::drive).toList();
  }

  /** By Granger's test, on all but the input's largest moves: those are the set point's steps. */
  private Drive drive(int input) {
    double[] sizes = Arrays.stream(Spread.moves(data, input)).map(Math::abs).sorted().toArray();
    double usual = sizes[(int) (USUAL_MOVES * sizes.length)];
    BiPredicate<Experiment, Integer> kept =
        (part, t) ->
            usual == 0 || Math.abs(part.input(t, input) - part.input(t - 1, input)) <= usual;
    Regression.Row value = Regression.input(input);
    Regression.Row sums = (part, t) -> Arx.outputs(part, t - 1);
    Regression.Row past =
        (part, t) ->
            DoubleArrays.of(
                order * data.inputCount(), i -> part.input(t - 1 - i % order, i / order));
    Regression byPast = new Regression(summed, order + 1, past, value, kept);
    double gain =
        new Regression(summed, order + 1, past.and(sums), value, kept).gainOver(byPast, 0)
            - summed.outputCount();
    double deviation = Spread.ofInput(data, input).deviation();
    Regression bySums = new Regression(summed, order + 1, sums, value);
    double share = 1 - Math.pow(Regression.rms(bySums.residuals[0]) / deviation, 2);
    double chance = Math.sqrt(data.outputCount());
    boolean held = sizes[sizes.length / 2] == 0;
    boolean answers =
        held
            ? gain > PREDICTS_STEPS * chance
            : gain > PREDICTS * chance
                && (share > MATTERS || gain > LAW * byPast.residuals[0].length);
    if (!answers || Regression.rms(byPast.residuals[0]) < REGULAR * deviation) {
      return Drive.OPEN_LOOP;
    }
    return share < MATTERS || answer(input) > (share > NEARLY_ALL ? CLEAR : SEEN)
        ? Drive.EXCITED_LOOP
        : Drive.LOOP_ALONE;
  }

  /**
   * How clearly the moves that no control law explains are followed by the output that the input
   * answers, in standard errors. Only the sign that makes the feedback negative counts.
   */
  private double answer(int input) {
    int p = data.outputCount();
    int slow = (MEMORIES.length - 2) * p;
    double[] reaction = IntStream.range(0, p).mapToDouble(o -> reaction(input, slow + o)).toArray();
    int output = ArxAnalysis.largest(p, o -> reaction[o]);
    IntPredicate leavesHalf =
        lead -> 2 * Regression.rows(data, order + lead) > Regression.rows(data, order);
    int leads = (int) IntStream.range(0, LONGEST_ANSWER).filter(leavesHalf).count();
    Regression.Row known =
        (part, t) -> {
          double[] v = Arx.regressor(part, t - leads + 1, order);
          v[order * p + input] = 0;
          return v;
        };
    Regression.Row move = (part, t) -> new double[] {part.input(t - leads + 1, input)};
    Regression.Row later =
        (part, t) ->
            IntStream.range(0, leads).mapToDouble(k -> part.output(t - k, output)).toArray();
    double[][] surprises =
        new Regression(data, order + leads - 1, known, move.and(later)).residuals;
    return Math.sqrt(surprises[0].length)
        * Arrays.stream(surprises)
            .skip(1)
            .mapToDouble(
                answer ->
                    -Math.signum(reaction[output]) * ArxAnalysis.correlation(surprises[0], answer))
            .max()
            .orElseThrow();
  }

  /** The correlation of an input with a sum of innovations. */
  private double reaction(int input, int sum) {
    Regression.Row summedUp = (part, t) -> new double[] {part.output(t - 1, sum)};
    Regression fit = new Regression(summed, order + 1, summedUp, Regression.input(input));
    return fit.slopes[0][0]
        * Spread.ofOutput(summed, sum).deviation()
        / Spread.ofInput(data, input).deviation();
  }

  private Experiment summed(Arx model, Experiment part) {
    int p = part.outputCount();
    double[][] sums = new double[part.length()][p * MEMORIES.length];
    for (int t = order; t < part.length(); t++) {
      double[] innovation = model.innovation(part, t);
      for (int i = 0; i < sums[t].length; i++) {
        sums[t][i] = (1 - 1.0 / MEMORIES[i / p]) * sums[t - 1][i] + innovation[i % p];
      }
    }
    return Experiment.of(part.inputs(), sums);
  }
}
