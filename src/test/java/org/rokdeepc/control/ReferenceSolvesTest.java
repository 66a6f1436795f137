package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.kernel.Kernel;

/** Against optimal plans from a separate NumPy implementation. */
class ReferenceSolvesTest {
  private static final Path REFERENCE = Path.of("src/test/resources/reference");
  private static Trainer trainer;

  @BeforeAll
  static void readData() throws IOException {
    List<String[]> rows =
        Files.readAllLines(REFERENCE.resolve("bilinear_data.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    int samples = rows.size() - 1;
    double[] u =
        IntStream.range(0, samples).mapToDouble(t -> Double.parseDouble(rows.get(t)[1])).toArray();
    double[] y =
        IntStream.range(0, samples)
            .mapToDouble(t -> Double.parseDouble(rows.get(t + 1)[2]))
            .toArray();
    trainer = new Trainer(Dataset.of(Experiment.of(u, y)));
  }

  static Stream<JsonNode> cases() throws IOException {
    return new ObjectMapper()
        .readTree(REFERENCE.resolve("bilinear_solves.json").toFile())
        .get("cases")
        .valueStream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void planMatchesAtATightTolerance(JsonNode expected) {
    Solution solution = solve(expected, SolverSettings.DEFAULT.withTolerance(1e-8));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Plants.flat(solution.inputs()))
        .containsExactly(numbers(expected.get("u")), within(1e-5));
    if (expected.has("y")) {
      assertThat(Plants.flat(solution.outputs()))
          .containsExactly(numbers(expected.get("y")), within(1e-5));
    }
    if (expected.has("cost")) {
      assertThat(solution.cost()).isCloseTo(expected.get("cost").asDouble(), within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void appliedInputIsCloseAtTheDefaultTolerance(JsonNode expected) {
    assertThat(solve(expected, SolverSettings.DEFAULT).inputs()[0][0])
        .isCloseTo(expected.get("u").get(0).asDouble(), within(1e-4));
  }

  private static Solution solve(JsonNode setting, SolverSettings solver) {
    Channel input = Channel.named("u");
    if (setting.has("inputMin")) {
      input =
          input.withBounds(setting.get("inputMin").asDouble(), setting.get("inputMax").asDouble());
    }
    ControllerSettings settings =
        ControllerSettings.builder(List.of(input), List.of(Channel.named("y")))
            .method(method(setting))
            .solver(solver)
            .build();
    return trainer
        .controller(settings)
        .solve(new double[][] {{0.05}}, new double[][] {{0.08}}, new double[][] {{0.1}});
  }

  private static Method method(JsonNode setting) {
    return switch (setting.get("type").asText()) {
      case "rokdeepc" -> new Method.RoKDeePC(kernel(setting.get("kernel")));
      case "kernel-mpc" -> new Method.KernelMpc(kernel(setting.get("kernel")), 0.01);
      default -> new Method.DeePC(1, setting.get("lambdaY").asDouble());
    };
  }

  private static Kernel kernel(JsonNode kernel) {
    double sigma2 = kernel.path("sigma2").asDouble();
    return switch (kernel.get("type").asText()) {
      case "gaussian" -> new Kernel.Gaussian(sigma2);
      case "exponential" -> new Kernel.Exponential(sigma2);
      case "input-linear" -> new Kernel.InputLinear(sigma2);
      default ->
          new Kernel.Polynomial(kernel.get("degree").asInt(), kernel.get("offset").asDouble());
    };
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
