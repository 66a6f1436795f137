package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.study.batch.Statistics;
import org.rokdeepc.study.compare.Shard;
import org.rokdeepc.study.predict.HeldOut;
import org.rokdeepc.study.run.Runaway;
import org.rokdeepc.study.verdict.Violations;

class StudyFiguresTest {
  private static final double LOST = Double.POSITIVE_INFINITY;

  @Test
  void theMedianCountsADivergedRunAsTheWorst() {
    assertThat(Statistics.of(new double[] {1, LOST, 5, 3}))
        .isEqualTo(new Statistics(4, 1, 3, 2, 4));
    assertThat(Statistics.of(new double[] {1, LOST, LOST}).median()).isInfinite();
  }

  @Test
  void differencesArePairedAndADivergedRunNeverWins() {
    Statistics.Difference difference =
        Statistics.Difference.of(
            new double[] {11, 103, 5, LOST, LOST}, new double[] {10, 100, LOST, 1, LOST});

    assertThat(difference.pairs()).isEqualTo(2);
    assertThat(difference.mean()).isEqualTo(2);
    assertThat(difference.standardError()).isCloseTo(1, within(1e-15));
    assertThat(difference.wins()).isEqualTo(1);
  }

  @Test
  void anOutputRunsAwayTenWidthsBeyondItsDataAndItsTarget() {
    Dataset training = Dataset.of(Experiment.of(new double[2], new double[] {-1, 0}));
    List<Series> target = series(1, 1, 1);

    assertThat(Runaway.find(series(0, 21, -21), target, training)).isEmpty();
    assertThat(Runaway.find(series(0, -21.1, 99), target, training)).contains(new Runaway("y", 1));
    assertThat(Runaway.find(series(0, 0, Double.NaN), target, training))
        .contains(new Runaway("y", 2));
  }

  @Test
  void violationsCoverBoundsAndLimitsOverSeveralSamples() {
    Channel bounded = Channel.named("y").withBounds(-1.5, 5);
    ControllerSettings.Builder settings =
        ControllerSettings.builder(List.of(Channel.named("u")), List.of(bounded))
            .narxMpc()
            .horizon(2);

    Violations ofBounds = violations(settings, Map.of());
    assertThat(ofBounds)
        .isEqualTo(new Violations(25, 0.5, List.of(new Violations.Excess("y", "", 1, 0.5, 1))));
    double[] max = {0, -1, Double.NaN, 2.5, 9};
    assertThat(
            violations(settings, Map.of(new Schedule("y", Schedule.Quantity.UPPER_LIMIT), max))
                .each())
        .containsExactly(new Violations.Excess("y", "", 3, 1, 4));
    settings.outputConstraints(List.of(LinearConstraint.of(new double[] {-1, 1}, 1)));
    assertThat(violations(settings, Map.of()))
        .extracting(Violations::percent, Violations::largest)
        .containsExactly(50.0, 2.0);
    settings.outputConstraints(List.of()).outputs(List.of(Channel.named("y")));
    assertThat(violations(settings, Map.of()).percent()).isNaN();
    settings.circles(List.of(new NormConstraint(List.of("y"), 1.75)));
    assertThat(violations(settings, Map.of()))
        .extracting(Violations::percent, Violations::largest)
        .containsExactly(75.0, 1.25);
  }

  private static Violations violations(
      ControllerSettings.Builder builder, Map<Schedule, double[]> scheduled) {
    ControllerSettings settings = builder.build();
    List<Series> y = List.of(new Series("y", "", new double[] {9, 0, 3, 3, -2}));
    List<Series> u = List.of(new Series("u", "", new double[5]));
    Trajectory rows =
        new Trajectory(
            new double[] {0, 2, 4, 6, 8},
            u,
            y,
            y,
            y,
            List.of(),
            List.of(),
            new Scheduled(5, scheduled),
            List.of());
    Wiring wiring =
        new Wiring(settings.inputs(), settings.outputs(), List.of(), List.of(0.0), List.of(), 0);
    return Violations.of(rows, wiring, List.of(settings));
  }

  @Property(tries = 50, seed = "1")
  void shardsAreEven(
      @ForAll @IntRange(min = 1, max = 300) int items,
      @ForAll @IntRange(min = 1, max = 40) int count) {
    int[] sizes = new int[count];
    IntStream.range(0, items)
        .forEach(item -> sizes[Shard.holding(item, items, count).number() - 1]++);

    assertThat(Arrays.stream(sizes)).allMatch(size -> Math.abs(size - 1.0 * items / count) < 1);
  }

  @Property(tries = 50, seed = "1")
  void eachSampleOfALogIsEitherTrainedOnOrHeldOut(
      @ForAll @Size(min = 2, max = 5) List<@IntRange(min = 10, max = 99) Integer> lengths) {
    List<Experiment> log =
        IntStream.range(0, lengths.size())
            .mapToObj(i -> IntStream.range(100 * i, 100 * i + lengths.get(i)))
            .map(numbers -> numbers.asDoubleStream().toArray())
            .map(numbers -> Experiment.of(numbers, numbers))
            .toList();
    HeldOut split = HeldOut.of(new Dataset(log), 10, OptionalInt.empty());

    List<Experiment> stretches =
        split.spans().stream()
            .map(span -> log.get(span.experiment()).slice(span.from(), span.to()))
            .toList();
    assertThat(stretches).isNotEmpty().allMatch(stretch -> stretch.length() == 10);
    assertThat(numbers(Stream.concat(split.training().experiments().stream(), stretches.stream())))
        .isEqualTo(numbers(log.stream()));
  }

  private static List<Double> numbers(Stream<Experiment> parts) {
    return parts.flatMap(part -> Stream.of(part.inputs())).map(row -> row[0]).sorted().toList();
  }

  private static List<Series> series(double... values) {
    return List.of(new Series("y", "", values));
  }
}
