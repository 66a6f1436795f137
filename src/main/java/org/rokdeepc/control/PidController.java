package org.rokdeepc.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rokdeepc.control.estimate.ReadingScreen;
import org.rokdeepc.control.pid.PidLaw;
import org.rokdeepc.control.problem.Refusals;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;
import org.rokdeepc.support.Suggestions;

/**
 * PID loops, each from one output to one input, in the plant's units. A step allocates nothing.
 *
 * <pre>{@code
 * ControllerSettings settings = ControllerSettings.builder(1, 1).build();
 * Loop loop = Loop.parallel("y1", "u1", 2, 0.5, 0.1);
 * Controller pid = new PidController(settings, 0.01, List.of(loop));
 * double[] input = pid.step(measured, reference); // once per sample
 * }</pre>
 *
 * <p>Each input starts from its offset, or from where {@link #applied} says that it stands, and
 * keeps to its bounds and its rate limit; one that is in no loop stays there. A loop whose
 * measurement or reference is not finite holds its input, as it does through an implausible jump.
 * Measured disturbances, a preview, constraints and the outputs' limits play no part.
 */
public final class PidController implements Controller {
  private final List<Channel> inputs;
  private final List<Channel> outputs;
  private final List<Channel> sensed;
  private final PidLaw[] laws;
  private final int[] inputOf;
  private final int[] outputOf;
  private final double[] resting;
  private final ReadingScreen screen;

  /** By loop. */
  private final double[] readings;

  private final double[] noPrediction;
  private boolean manual;
  private boolean setAside;

  /**
   * u = kp·(b·r − y) + ki·∫(r − y) dt − kd·s/(Tf·s + 1)·y, by backward differences. The gains are
   * negative where more input gives less output. Times are in seconds.
   *
   * @param output the name of the output that it measures
   * @param input the name of the input that it sets
   * @param filterTime Tf
   * @param setPointWeight b, the share of a reference step that the proportional term sees
   * @param trackingTime in which the integral follows an input that is limited (back-calculation)
   * @param plausibleJump a reading that lies further from the last one is set aside, unless the
   *     jump lasts for three samples. With 0 every reading is taken
   */
  public record Loop(
      String output,
      String input,
      double kp,
      double ki,
      double kd,
      double filterTime,
      double setPointWeight,
      double trackingTime,
      double plausibleJump) {
    /** The usual limit on the derivative's gain at high frequencies, in units of kp. */
    private static final double DERIVATIVE_GAIN = 10;

    public Loop {
      Require.finite("kp", kp);
      Require.finite("ki", ki);
      Require.finite("kd", kd);
      Require.nonNegative("filterTime", filterTime);
      Require.nonNegative("setPointWeight", setPointWeight);
      Require.nonNegative("trackingTime", trackingTime);
      Require.nonNegative("plausibleJump", plausibleJump);
    }

    /** One that takes every reading. */
    public Loop(
        String output,
        String input,
        double kp,
        double ki,
        double kd,
        double filterTime,
        double setPointWeight,
        double trackingTime) {
      this(output, input, kp, ki, kd, filterTime, setPointWeight, trackingTime, 0);
    }

    /**
     * With the textbook's choices for the rest. For Ti = kp/ki and Td = kd/kp, the filter's time is
     * Td/10, b is 1, and the tracking time is √(Ti·Td), or Ti without a derivative.
     */
    public static Loop parallel(String output, String input, double kp, double ki, double kd) {
      double filterTime = kp == 0 ? 0 : Math.abs(kd / kp) / DERIVATIVE_GAIN;
      double trackingTime =
          ki == 0 ? 0 : kd == 0 ? Math.abs(kp / ki) : Math.sqrt(Math.abs(kd / ki));
      return new Loop(output, input, kp, ki, kd, filterTime, 1, trackingTime);
    }

    /** In a few words, such as "kp 2, ki 0.5, kd 0 from y1 to u1". */
    public String label() {
      return "kp %s, ki %s, kd %s from %s to %s"
          .formatted(Numbers.brief(kp), Numbers.brief(ki), Numbers.brief(kd), output, input);
    }
  }

  /**
   * Of the settings it uses the channels, and whether to screen readings.
   *
   * @throws InvalidInputException if a loop names an unknown channel, or two set the same input
   */
  public PidController(ControllerSettings settings, double sampleTimeSeconds, List<Loop> loops) {
    Require.positive("sampleTime", sampleTimeSeconds);
    if (loops.isEmpty()) {
      throw new InvalidInputException("loops is empty. Give at least one.");
    }
    Refusals.ofPid(settings.task());
    inputs = settings.inputs();
    outputs = settings.outputs();
    sensed = Stream.concat(outputs.stream(), settings.disturbances().stream()).toList();
    inputOf = loops.stream().mapToInt(loop -> position("input", inputs, loop.input())).toArray();
    outputOf = loops.stream().mapToInt(it -> position("output", outputs, it.output())).toArray();
    resting = inputs.stream().mapToDouble(Channel::resting).toArray();
    screen =
        new ReadingScreen(
            loops.stream()
                .mapToDouble(Loop::plausibleJump)
                .map(
                    jump ->
                        settings.screensReadings() && jump > 0 ? jump : Double.POSITIVE_INFINITY)
                .toArray());
    readings = new double[loops.size()];
    noPrediction = DoubleArrays.of(loops.size(), i -> Double.NaN);
    laws = new PidLaw[loops.size()];
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < laws.length; i++) {
      Channel input = inputs.get(inputOf[i]);
      if (!taken.add(input.name())) {
        throw new InvalidInputException(
            "loops: two of them set the input '%s'. Give each its own.".formatted(input.name()));
      }
      laws[i] = new PidLaw(loops.get(i), sampleTimeSeconds, input, resting[inputOf[i]]);
    }
  }

  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    Scaling.requireReference(outputs, sensed.size() - outputs.size(), 0, reference);
    Scaling.requireOneEach(sensed, measured);
    Scaling.requireOneEach(inputs, input);
    System.arraycopy(resting, 0, input, 0, resting.length);
    for (int i = 0; i < laws.length; i++) {
      readings[i] = measured[outputOf[i]];
    }
    screen.apply(readings, noPrediction);
    setAside = false;
    for (int i = 0; i < laws.length; i++) {
      double y = readings[i];
      setAside |= !manual && Double.isNaN(y) && Double.isFinite(measured[outputOf[i]]);
      double r = reference[0][outputOf[i]];
      input[inputOf[i]] = manual ? laws[i].follow(y, r) : laws[i].step(y, r);
    }
  }

  /**
   * Tells, between two steps, what the plant really received, where an actuator or an operator
   * overrode the last input. The integral then follows that and does not wind up, and the rate
   * limit counts from it. An entry that is not finite says nothing.
   */
  @Override
  public void applied(double[] input) {
    Scaling.requireOneEach(inputs, input);
    for (int i = 0; i < laws.length; i++) {
      laws[i].applied(input[inputOf[i]]);
    }
  }

  @Override
  public void manual(boolean on) {
    manual = on;
  }

  @Override
  public boolean readingSetAside() {
    return setAside;
  }

  @Override
  public int inputCount() {
    return resting.length;
  }

  /** Empty, since a PID solves nothing. */
  @Override
  public Optional<Solution> lastSolution() {
    return Optional.empty();
  }

  static int position(String kind, List<Channel> channels, String name) {
    List<String> names = channels.stream().map(Channel::name).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(
          "loops: '%s' is no %s. %s".formatted(name, kind, Suggestions.hint(name, names)));
    }
    return names.indexOf(name);
  }
}
