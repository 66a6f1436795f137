import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/** Solves the problems that test_narx_limits.py sends as JSON, through the public API. */
public final class NarxSolves {
  private NarxSolves() {}

  /** The inputs a and b, and the outputs x and y. Each row has references, a price and a min. */
  public record Case(
      double[][] u,
      double[][] y,
      double[][] rows,
      double[] offsets,
      double[] scales,
      double[] weights,
      double bound,
      double maxRate,
      double inputRadius,
      double outputRadius) {}

  public static void main(String[] args) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<Object> answers = new ArrayList<>();
    for (Case problem : json.readValue(System.in, Case[].class)) {
      answers.add(solve(problem));
    }
    json.writeValue(System.out, answers);
  }

  /** The status, the plan, and the model's outputs for no input and for a pulse of each. */
  private static List<Object> solve(Case c) {
    List<Channel> signals = new ArrayList<>();
    for (String name : List.of("a", "b", "x", "y")) {
      int i = signals.size();
      Channel signal = Channel.named(name).withScaling(c.offsets()[i], c.scales()[i]);
      signals.add(
          i < 2 ? signal.withBounds(-c.bound(), c.bound()).withMaxRate(c.maxRate()) : signal);
    }
    ControllerSettings settings =
        ControllerSettings.builder(signals.subList(0, 2), signals.subList(2, 4))
            .narxMpc()
            .method(new Method.NarxMpc().withStructure(1, 2, 0).withCaution(0))
            .solver(SolverSettings.DEFAULT.withTolerance(1e-6))
            .horizon(c.rows().length)
            .weights(Weights.of(c.weights()[0], c.weights()[1], c.weights()[2]))
            .circles(
                List.of(
                    new NormConstraint(List.of("a", "b"), c.inputRadius()),
                    new NormConstraint(List.of("x", "y"), c.outputRadius())))
            .schedules(
                List.of(
                    new Schedule("a", Schedule.Quantity.PRICE),
                    new Schedule("x", Schedule.Quantity.LOWER_LIMIT)))
            .build();
    Dataset data = Dataset.of(Experiment.of(c.u(), c.y()));
    double[][] rest = new double[1][2];
    Solution solution = PredictiveController.train(settings, data).solve(rest, rest, c.rows());
    Predictor predictor = Predictor.train(settings, data);
    List<double[][]> responses = new ArrayList<>();
    for (int input = -1; input < 2; input++) {
      double[][] pulse = new double[c.rows().length][2];
      pulse[0][Math.max(0, input)] = input < 0 ? 0 : 1;
      responses.add(predictor.predict(rest, rest, pulse));
    }
    return List.of(solution.status().label(), solution.inputs(), responses);
  }
}
