import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.kernel.Kernel;

/** Solves the problems that test_cones.py sends as JSON, through the public API. */
public final class RandomSolves {
  private RandomSolves() {}

  /** Two inputs and two outputs, one past sample, and the robust form unless lambdaG is given. */
  public record Case(
      double[][] u,
      double[][] y,
      double[][] uIni,
      double[][] yIni,
      double[][] reference,
      boolean inputLinear,
      double gamma,
      double lambdaK,
      double lambdaG,
      double rho1,
      double rho2,
      double[] outputWeights,
      double inputBound,
      double outputMax) {}

  public static void main(String[] args) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<Object> answers = new ArrayList<>();
    for (Case problem : json.readValue(System.in, Case[].class)) {
      Solution solution = solve(problem);
      answers.add(
          List.of(
              solution.status().label(), solution.inputs(), solution.outputs(), solution.cost()));
    }
    json.writeValue(System.out, answers);
  }

  private static Solution solve(Case c) {
    Kernel kernel = c.inputLinear() ? new Kernel.InputLinear(0.2) : new Kernel.Gaussian(0.2);
    Channel input = Channel.named("u").withBounds(-c.inputBound(), c.inputBound());
    Channel output = Channel.named("y").withBounds(Double.NEGATIVE_INFINITY, c.outputMax());
    ControllerSettings settings =
        ControllerSettings.builder(List.of(input, input), List.of(output, output))
            .method(
                c.lambdaG() > 0
                    ? new Method.RoKDeePC(kernel, c.gamma(), c.lambdaK(), c.lambdaG(), c.rho2())
                    : new Method.RobustRoKDeePC(kernel, c.gamma(), c.lambdaK(), c.rho1(), c.rho2()))
            .horizon(c.reference().length)
            .weights(Weights.of(c.outputWeights(), new double[] {1}, new double[] {100}))
            .solver(SolverSettings.DEFAULT.withTolerance(1e-7))
            .build();
    return PredictiveController.train(settings, Dataset.of(Experiment.of(c.u(), c.y())))
        .solve(c.uIni(), c.yIni(), c.reference());
  }
}
