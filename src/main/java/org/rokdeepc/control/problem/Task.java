package org.rokdeepc.control.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.linalg.Vectors;

/**
 * What a controller is asked to do, whatever its method. It also fixes the layout of a window:
 * col(u_ini, y_ini, w, u), each part from its oldest sample on. Each sample of u_ini holds the
 * inputs and then the measured disturbances, and w is the disturbances over the horizon. All before
 * u is known when a plan is made, and is called the past.
 *
 * @param rho2 the radius against which output limits are tightened
 * @param risk accepted, of passing an output limit in a sample
 * @param feedthrough the disturbances that act within their own sample
 */
public record Task(
    List<Channel> inputs,
    List<Channel> outputs,
    List<Channel> disturbances,
    int pastWindow,
    int horizon,
    int controlHorizon,
    Weights weights,
    List<LinearConstraint> inputConstraints,
    List<LinearConstraint> outputConstraints,
    List<NormConstraint> circles,
    List<Schedule> schedules,
    double rho2,
    double risk,
    List<String> feedthrough,
    Optional<Periodic> periodic,
    SolverSettings solver) {
  /** The risk at which a prediction may lie on a limit. */
  public static final double NO_BACK_OFF = 0.5;

  /** What the input columns of the data hold: the inputs, and then the disturbances. */
  public List<Channel> causes() {
    return Stream.concat(inputs.stream(), disturbances.stream()).toList();
  }

  public int causeCount() {
    return inputs.size() + disturbances.size();
  }

  /** Where y_ini begins. */
  public int firstPastOutput() {
    return causeCount() * pastWindow;
  }

  /** Entries of col(u_ini, y_ini). */
  public int stateSize() {
    return firstPastOutput() + outputs.size() * pastWindow;
  }

  /** Entries of w. */
  public int forecastSize() {
    return disturbances.size() * horizon;
  }

  /** Entries of col(u_ini, y_ini, w). */
  public int pastSize() {
    return stateSize() + forecastSize();
  }

  /** Whether this entry of a window's past is a disturbance. */
  public boolean isDisturbance(int entry) {
    return entry < firstPastOutput() ? entry % causeCount() >= inputs.size() : entry >= stateSize();
  }

  /** Puts the disturbances over the horizon in their place. */
  public void setForecast(double[] past, double[] w) {
    System.arraycopy(w, 0, past, stateSize(), w.length);
  }

  /** The place of a schedule's signal among the inputs and then the outputs; −1 for none. */
  public int signalOf(Schedule schedule) {
    return Stream.concat(inputs.stream(), outputs.stream())
        .map(Channel::name)
        .toList()
        .indexOf(schedule.signal());
  }

  public boolean limitsOutputs() {
    return !outputConstraints.isEmpty()
        || circles.stream().anyMatch(it -> it.isOn(outputs))
        || schedules.stream()
            .anyMatch(it -> it.quantity().isLimit() && signalOf(it) >= inputs.size())
        || outputs.stream().anyMatch(y -> Double.isFinite(y.min()) || Double.isFinite(y.max()));
  }

  /** An input, or past them an output. */
  public Channel signal(int index) {
    return index < inputs.size() ? inputs.get(index) : outputs.get(index - inputs.size());
  }

  /** Where a signal of a sample stands among all planned inputs and then all predicted outputs. */
  public int place(int sample, int signal) {
    int m = inputs.size();
    return signal < m ? sample * m + signal : planSize() + sample * outputs.size() + signal - m;
  }

  /** For each disturbance, whether it acts within its own sample. */
  public boolean[] feedsThrough() {
    boolean[] flags = new boolean[disturbances.size()];
    for (int c = 0; c < flags.length; c++) {
      flags[c] = feedthrough.contains(disturbances.get(c).name());
    }
    return flags;
  }

  /** Whether the paper's Algorithm 1 is to solve it. */
  public boolean byGradient() {
    return solver.algorithm() == SolverSettings.Algorithm.PROJECTED_GRADIENT;
  }

  public int planSize() {
    return inputs.size() * horizon;
  }

  public int predictionSize() {
    return outputs.size() * horizon;
  }

  /** Moves the past window on by one sample, which is read at the given sample of each vector. */
  public void advance(double[] past, double[] u, double[] w, double[] y, int sample) {
    Vectors.shiftIn(past, 0, firstPastOutput(), u, sample, inputs.size());
    Vectors.shiftIn(past, 0, firstPastOutput(), w, sample, disturbances.size());
    Vectors.shiftIn(past, firstPastOutput(), stateSize(), y, sample, outputs.size());
  }

  /** The same without any limit. */
  public Task unlimited() {
    return new Task(
        free(inputs),
        free(outputs),
        disturbances,
        pastWindow,
        horizon,
        controlHorizon,
        weights,
        List.of(),
        List.of(),
        List.of(),
        schedules,
        rho2,
        risk,
        feedthrough,
        periodic,
        solver);
  }

  static List<Channel> free(List<Channel> channels) {
    return channels.stream()
        .map(it -> Channel.named(it.name()).withScaling(it.offset(), it.scale()))
        .toList();
  }
}
