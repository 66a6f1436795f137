package org.rokdeepc.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/**
 * Everything that defines a controller but its data. Immutable, and checked when built. What is not
 * set is as in the paper's first example.
 */
public final class ControllerSettings {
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
    int channels = Math.max(inputs().size(), outputs().size());
    Require.between(
        "horizon", horizon(), 1, Math.min(MOST_WINDOW_SAMPLES, MOST_PLANNED_VALUES / channels));
    Require.between("controlHorizon", controlHorizon(), 1, horizon());
    weights().requireFit(inputs().size(), outputs().size());
    requireSolverFitsMethod();
    Limits.requireConsistent(this);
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

  public List<LinearConstraint> inputConstraints() {
    return values.inputConstraints;
  }

  public List<LinearConstraint> outputConstraints() {
    return values.outputConstraints;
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

  /** The fewest samples of one experiment that give as many columns as a window has entries. */
  public long samplesNeeded() {
    return dataMatrix().samplesFor(pastSize() + planSize(), pastWindow() + horizon());
  }

  /** Entries of col(u_ini, y_ini). */
  int pastSize() {
    return (inputs().size() + outputs().size()) * pastWindow();
  }

  int planSize() {
    return inputs().size() * horizon();
  }

  int predictionSize() {
    return outputs().size() * horizon();
  }

  ControllerSettings withoutLimits() {
    return toBuilder()
        .inputs(unlimited(inputs()))
        .outputs(unlimited(outputs()))
        .inputConstraints(List.of())
        .outputConstraints(List.of())
        .build();
  }

  /** The radius against which output constraints are tightened. */
  double rho2() {
    if (method() instanceof Method.RoKDeePC quadratic) {
      return quadratic.rho2();
    }
    return method() instanceof Method.RobustRoKDeePC robust ? robust.rho2() : 0;
  }

  private void requireSolverFitsMethod() {
    boolean rokdeepc =
        method() instanceof Method.RoKDeePC || method() instanceof Method.RobustRoKDeePC;
    if (solver().algorithm() == SolverSettings.Algorithm.PROJECTED_GRADIENT && !rokdeepc) {
      throw new InvalidInputException(
          "solver: the projected gradient is for the two forms of RoKDeePC. Use newton here.");
    }
  }

  private static List<Channel> unlimited(List<Channel> channels) {
    return channels.stream()
        .map(
            channel -> Channel.named(channel.name()).withScaling(channel.offset(), channel.scale()))
        .toList();
  }

  private static List<Channel> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> Channel.named(prefix + number))
        .toList();
  }

  /** Collects settings; each method is described at the getter of the same name. */
  public static final class Builder {
    private List<Channel> inputs = List.of();
    private List<Channel> outputs = List.of();
    private Method method = new Method.RoKDeePC(new Kernel.Gaussian(0.2));
    private int pastWindow = 1;
    private int horizon = 5;
    private int controlHorizon = 1;
    private Weights weights = Weights.DEFAULT;
    private List<LinearConstraint> inputConstraints = List.of();
    private List<LinearConstraint> outputConstraints = List.of();
    private MatrixType dataMatrix = MatrixType.HANKEL;
    private SolverSettings solver = SolverSettings.DEFAULT;
    private LowRank lowRank = LowRank.AUTO;
    private Optional<OffsetFree> offsetFree = Optional.empty();

    private Builder() {}

    public Builder inputs(List<Channel> value) {
      inputs = List.copyOf(value);
      return this;
    }

    public Builder outputs(List<Channel> value) {
      outputs = List.copyOf(value);
      return this;
    }

    public Builder method(Method value) {
      method = value;
      return this;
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
      weights = value;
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

    /**
     * Checks the settings against each other.
     *
     * @throws InvalidInputException naming the setting at fault
     */
    public ControllerSettings build() {
      return new ControllerSettings(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.inputs = inputs;
      copy.outputs = outputs;
      copy.method = method;
      copy.pastWindow = pastWindow;
      copy.horizon = horizon;
      copy.controlHorizon = controlHorizon;
      copy.weights = weights;
      copy.inputConstraints = inputConstraints;
      copy.outputConstraints = outputConstraints;
      copy.dataMatrix = dataMatrix;
      copy.solver = solver;
      copy.lowRank = lowRank;
      copy.offsetFree = offsetFree;
      return copy;
    }
  }
}
