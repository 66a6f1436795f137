import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Solution;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.kernel.Kernel;

/** Learns a plant from two arrays and controls it, with no FMU and no file. */
public final class ControlFromArrays {
  private double output;
  private double lastInput;

  /** Stands in for your plant: holds an input for one sample, and returns the output at its end. */
  private double advance(double input) {
    output = 4 * output * lastInput - 0.5 * output + 2 * lastInput * input + input;
    lastInput = input;
    return output;
  }

  public static void main(String[] args) {
    ControlFromArrays plant = new ControlFromArrays();
    double[] u = new double[600];
    double[] y = new double[600];
    Random random = new Random(1);
    for (int t = 0; t < u.length; t++) {
      u[t] = 0.1 * random.nextGaussian();
      y[t] = plant.advance(u[t]);
    }

    ControllerSettings settings =
        ControllerSettings.builder(
                List.of(Channel.named("u").withBounds(-0.2, 0.2)), List.of(Channel.named("y")))
            .method(new Method.RoKDeePC(new Kernel.Gaussian(0.2)))
            .pastWindow(1)
            .horizon(5)
            .offsetFree(true)
            .build();
    Controller controller = PredictiveController.train(settings, Dataset.of(Experiment.of(u, y)));

    double[] reference = {0.1};
    for (int t = 0; t < 200; t++) {
      double[] input = controller.step(new double[] {plant.output}, reference);
      plant.advance(input[0]);
    }
    Solution last = controller.lastSolution().orElseThrow();
    System.out.printf(
        Locale.ROOT, "y = %.4f, last solve %s%n", plant.output, last.status().label());
  }
}
