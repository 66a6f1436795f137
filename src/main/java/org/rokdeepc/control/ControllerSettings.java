package org.rokdeepc.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.problem.Limits;
import org.rokdeepc.control.problem.Refusals;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/**
 * Everything that defines a controller but its data. Immutable, and checked when built. What is not
 * set is as in the paper's first example.
 */
public final class ControllerSettings {
  /** The {@link #risk()} that {@code auto} takes. */
  public static final double USUAL_RISK = 0.01;

  /** The {@link #risk()} at which a prediction may lie on a limit. */
  public static final double NO_BACK_OFF = Task.NO_BACK_OFF;

  private static final double LEAST_RISK = 1e-9;
  private static final int MOST_WINDOW_SAMPLES = 200;

  /** Channels × horizon: the solver is dense, and its cost is cubic in this. */
  private static final int MOST_PLANNED_VALUES = 600;

  private final Builder values;

  private ControllerSettings(Builder values) {
    this.values = values;
    if (inputs().isEmpty() || outputs().isEmpty()) {
      throw new InvalidInputException("a controller needs at least one input and one output.");
    }
    Require.between("pastWindow", pastWindow(), 1, MOST_WINDOW_SAMPLES);
    Require.between("horizon", horizon(), 1, longestHorizon(inputs().size(), outputs().size()));
    Require.between("controlHorizon", controlHorizon(), 1, horizon());

    weights().requireFits(inputs().size(), outputs().size());
    Require.positive("detuning", detuning());
    if (weights().tracksNothing() && schedules().isEmpty()) {
      throw new InvalidInputException(
          "weights.output is 0, so nothing would be tracked. Give at least one output a weight above 0, or the run its prices or limits.");
    }
    if (!(risk() >= LEAST_RISK && risk() <= NO_BACK_OFF)) {
      throw new InvalidInputException(
          "risk is %s. Give a share of the samples, from 1e-9 to 0.5."
              .formatted(Numbers.brief(risk())));
    }
    if (!disturbances().stream().map(Channel::name).toList().containsAll(feedthrough())) {
      throw new InvalidInputException(
          "feedthrough is " + feedthrough() + ". Name measured disturbances alone.");
    }
    if (method().formulation().readsWindows()) {
      Refusals.ofWindows(label(), task());
    } else {
      Refusals.ofNarx(task());
    }
    requireSolverFitsMethod();
    Limits.requireConsistent(task());
  }

  /** The longest horizon that is allowed for so many channels. */
  public static int longestHorizon(int inputCount, int outputCount) {
    int channels = Math.max(1, Math.max(inputCount, outputCount));
    return Math.min(MOST_WINDOW_SAMPLES, MOST_PLANNED_VALUES / channels);
  }

  /** Starts the settings for a plant with these inputs and outputs. */
  public static Builder builder(List<Channel> inputs, List<Channel> outputs) {
    return new Builder().inputs(inputs).outputs(outputs);
  }

  /** Starts the settings for unscaled, unlimited channels named u1, u2, … and y1, y2, …. */
  public static Builder builder(int inputCount, int outputCount) {
    return builder(numbered("u", inputCount), numbered("y", outputCount));
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return values.copy();
  }

  public List<Channel> inputs() {
    return values.inputs;
  }

  public List<Channel> outputs() {
    return values.outputs;
  }

  /**
   * What the controller sees and does not set. In the data their columns follow the inputs', each
   * value read when that sample's input was decided. Their limits play no part.
   */
  public List<Channel> disturbances() {
    return values.disturbances;
  }

  /** The inputs, the outputs and the disturbances. */
  public List<Channel> signals() {
    return Stream.of(inputs(), outputs(), disturbances()).flatMap(List::stream).toList();
  }

  public Method method() {
    return values.method;
  }

  /** T_ini: the past samples that fix the plant's state. */
  public int pastWindow() {
    return values.pastWindow;
  }

  /** N: the samples planned. */
  public int horizon() {
    return values.horizon;
  }

  /** k: the samples of a plan that are applied before the next solve. */
  public int controlHorizon() {
    return values.controlHorizon;
  }

  public Weights weights() {
    return values.weights;
  }

  /**
   * The factor on the weights of the moves with which it plans. The weights still score its runs.
   */
  public double detuning() {
    return values.detuning;
  }

  /** Whether it sets aside a reading that jumps implausibly. */
  public boolean screensReadings() {
    return values.screensReadings;
  }

  public List<LinearConstraint> inputConstraints() {
    return values.inputConstraints;
  }

  public List<LinearConstraint> outputConstraints() {
    return values.outputConstraints;
  }

  /** Bounds on the length of a vector of inputs, or of outputs. */
  public List<NormConstraint> circles() {
    return values.circles;
  }

  /** What changes with time, in the order in which a row of the reference gives it. */
  public List<Schedule> schedules() {
    return values.schedules;
  }

  /**
   * The share of the samples in which an output may pass a limit. Plans keep as far from it as the
   * uncertainty of their prediction then demands.
   */
  public double risk() {
    return values.risk;
  }

  /** The disturbances that move the outputs at the very instant at which they are read. */
  public List<String> feedthrough() {
    return values.feedthrough;
  }

  public Optional<Periodic> periodic() {
    return values.periodic;
  }

  public MatrixType dataMatrix() {
    return values.dataMatrix;
  }

  public SolverSettings solver() {
    return values.solver;
  }

  public LowRank lowRank() {
    return values.lowRank;
  }

  public Optional<OffsetFree> offsetFree() {
    return values.offsetFree;
  }

  /** Whether any output has a bound or stands in a constraint. */
  public boolean limitsOutputs() {
    return task().limitsOutputs();
  }

  /** The predictive controller in a few words. */
  public String label() {
    return method().formulation().label() + (offsetFree().isPresent() ? ", offset-free" : "");
  }

  /** The fewest samples of one experiment that give as many columns as a window has entries. */
  public long samplesNeeded() {
    if (!method().formulation().readsWindows()) {
      return DataCheck.samplesNeeded(task().causeCount() + outputs().size());
    }
    return dataMatrix().samplesFor(task().pastSize() + task().planSize(), pastWindow() + horizon());
  }

  /**
   * These settings as the packages below take them. Not supported API.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
  public Task task() {
    return new Task(
        inputs(),
        outputs(),
        disturbances(),
        pastWindow(),
        horizon(),
        controlHorizon(),
        weights().detuned(detuning()),
        inputConstraints(),
        outputConstraints(),
        circles(),
        schedules(),
        method().formulation().rho2(),
        risk(),
        feedthrough(),
        periodic(),
        solver());
  }

  Training training(Dataset data, Training.Memory memory) {
    return new Training(task(), data, dataMatrix(), lowRank(), offsetFree(), memory);
  }

  private void requireSolverFitsMethod() {
    if (task().byGradient() && !method().formulation().takesProjectedGradient()) {
      throw new InvalidInputException(
          "solver: the projected gradient is for the two forms of RoKDeePC. Use newton here.");
    }
  }

  private static List<Channel> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> Channel.named(prefix + number))
        .toList();
  }

  /** Collects settings; each method is described at the getter of the same name. */
  public static final class Builder implements Cloneable {
    private List<Channel> inputs = List.of();
    private List<Channel> outputs = List.of();
    private List<Channel> disturbances = List.of();
    private Method method = Method.RoKDeePC.PAPER;
    private int pastWindow = 1;
    private int horizon = 5;
    private int controlHorizon = 1;
    private Weights weights = Weights.DEFAULT;
    private double detuning = 1;
    private boolean screensReadings = true;
    private List<LinearConstraint> inputConstraints = List.of();
    private List<LinearConstraint> outputConstraints = List.of();
    private List<NormConstraint> circles = List.of();
    private List<Schedule> schedules = List.of();
    private double risk = NO_BACK_OFF;
    private List<String> feedthrough = List.of();
    private Optional<Periodic> periodic = Optional.empty();
    private MatrixType dataMatrix = MatrixType.HANKEL;
    private SolverSettings solver = SolverSettings.DEFAULT;
    private LowRank lowRank = LowRank.AUTO;
    private Optional<OffsetFree> offsetFree = Optional.empty();

    private boolean chargesFirstMove;

    private Builder() {}

    public Builder inputs(List<Channel> value) {
      inputs = List.copyOf(value);
      return this;
    }

    public Builder outputs(List<Channel> value) {
      outputs = List.copyOf(value);
      return this;
    }

    public Builder disturbances(List<Channel> value) {
      disturbances = List.copyOf(value);
      return this;
    }

    public Builder method(Method value) {
      method = value;
      return this;
    }

    /**
     * Chooses {@link Method.NarxMpc}, with the horizon that suits it and the first move charged,
     * whatever weights are set before or after. To leave that move free, use {@link #method}.
     */
    public Builder narxMpc() {
      method = new Method.NarxMpc();
      horizon = Math.min(Method.NarxMpc.HORIZON, longestHorizon(inputs.size(), outputs.size()));
      chargesFirstMove = true;
      return weights(weights);
    }

    public Builder pastWindow(int value) {
      pastWindow = value;
      return this;
    }

    public Builder horizon(int value) {
      horizon = value;
      return this;
    }

    public Builder controlHorizon(int value) {
      controlHorizon = value;
      return this;
    }

    public Builder weights(Weights value) {
      weights =
          chargesFirstMove
              ? new Weights(value.output(), value.input(), value.inputRate(), true)
              : value;
      return this;
    }

    public Builder inputConstraints(List<LinearConstraint> value) {
      inputConstraints = List.copyOf(value);
      return this;
    }

    public Builder outputConstraints(List<LinearConstraint> value) {
      outputConstraints = List.copyOf(value);
      return this;
    }

    public Builder circles(List<NormConstraint> value) {
      circles = List.copyOf(value);
      return this;
    }

    public Builder schedules(List<Schedule> value) {
      schedules = List.copyOf(value);
      return this;
    }

    public Builder risk(double value) {
      risk = value;
      return this;
    }

    public Builder feedthrough(List<String> value) {
      feedthrough = List.copyOf(value);
      return this;
    }

    public Builder periodic(@Nullable Periodic value) {
      periodic = Optional.ofNullable(value);
      return this;
    }

    public Builder dataMatrix(MatrixType value) {
      dataMatrix = value;
      return this;
    }

    public Builder solver(SolverSettings value) {
      solver = value;
      return this;
    }

    public Builder lowRank(LowRank value) {
      lowRank = value;
      return this;
    }

    public Builder offsetFree(OffsetFree value) {
      offsetFree = Optional.of(value);
      return this;
    }

    /** Turns the observer off, or on with all gains from the data. */
    public Builder offsetFree(boolean on) {
      offsetFree = on ? Optional.of(OffsetFree.AUTO) : Optional.empty();
      return this;
    }

    public Builder detuning(double value) {
      detuning = value;
      return this;
    }

    public Builder screenReadings(boolean on) {
      screensReadings = on;
      return this;
    }

    /**
     * Checks the settings against each other.
     *
     * @throws InvalidInputException naming the setting at fault
     */
    public ControllerSettings build() {
      return new ControllerSettings(copy());
    }

    private Builder copy() {
      try {
        return (Builder) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
