package org.rokdeepc.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.OutputFile;

/**
 * A trained controller: its signals and settings, what it has learned, and where that came from.
 * Immutable, and safe for several threads.
 *
 * <pre>{@code
 * Design design = Design.load(Path.of("results/tank/controller.design"));
 * Controller controller = design.controller();
 * double[] input = controller.step(measured, reference); // once per sample
 * }</pre>
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public final class Design {
  private final ControllerSettings settings;
  private final List<Loop> loops;
  private final Connection connection;
  private final Optional<Trainer> learned;
  private final Provenance provenance;
  private final List<String> warnings;

  /**
   * Commissioning and the file's reader make designs.
   *
   * @param learned the data, with the one-step model if there is one; empty for a PID that was
   *     given its gains
   * @hidden
   */
  public Design(
      ControllerSettings settings,
      List<Loop> loops,
      Connection connection,
      Optional<Trainer> learned,
      Provenance provenance,
      List<String> warnings) {
    this.settings = settings;
    this.loops = List.copyOf(loops);
    this.connection = connection;
    this.learned = learned;
    this.provenance = provenance;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads a design that {@link #save} or a run wrote.
   *
   * @throws InvalidInputException if the file is missing, damaged, too large or of a newer format
   */
  public static Design load(Path file) {
    return DesignFile.read(file);
  }

  /**
   * Writes the design, whole or not at all.
   *
   * @throws InvalidInputException if the file cannot be written, or the kernel is the caller's own
   */
  public void save(Path file) {
    OutputFile.at(file, List.of()).write(out -> DesignFile.write(this, out));
  }

  /**
   * The signals with their scaling and limits, the weights, and a predictive controller's method.
   */
  public ControllerSettings settings() {
    return settings;
  }

  /** Those of a PID; none for a predictive controller. */
  public List<Loop> loops() {
    return loops;
  }

  public Connection connection() {
    return connection;
  }

  public Provenance provenance() {
    return provenance;
  }

  /** What was doubtful about the data and the trials, each with its remedy. */
  public List<String> warnings() {
    return warnings;
  }

  /** What it learned from, in the plant's units; empty for a PID that was given its gains. */
  public Optional<Dataset> data() {
    return learned.map(Trainer::data);
  }

  /** The controller in a few words. */
  public String label() {
    return loops.isEmpty() ? settings.label() : "PID";
  }

  /** A new controller, which has not been stepped yet. */
  public Controller controller() {
    return loops.isEmpty()
        ? train(trainer -> trainer.controller(settings))
        : new PidController(settings, connection.sampleTimeSeconds(), loops);
  }

  /**
   * A new predictor on the learned model. That of a PID is the model on which it was tuned.
   *
   * @throws InvalidInputException for a PID that was given its gains
   */
  public Predictor predictor() {
    return train(trainer -> trainer.predictor(settings));
  }

  /**
   * The same learned model under other weights, limits, constraints or solver settings. Narx-mpc
   * takes another horizon and scaling too.
   *
   * @throws InvalidInputException if a setting differs on which the learned model rests
   */
  public Design with(ControllerSettings other) {
    FixedSettings.requireAlike(settings, other);
    return new Design(other, loops, connection, learned, provenance, warnings);
  }

  /**
   * For a loop that tells it more or less of the future.
   *
   * @hidden
   */
  public Design with(Connection other) {
    return new Design(settings, loops, other, learned, provenance, warnings);
  }

  /**
   * With one more warning, if there is one.
   *
   * @hidden
   */
  public Design warning(Optional<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new Design(settings, loops, connection, learned, provenance, all);
  }

  /**
   * The one-step model, for narx-mpc and a tuned PID.
   *
   * @hidden
   */
  public Optional<Fit> model() {
    return learned.flatMap(Trainer::model);
  }

  /**
   * Builds something from what was learned.
   *
   * @hidden
   */
  public <T> T train(Function<Trainer, T> work) {
    Trainer trainer =
        learned.orElseThrow(
            () ->
                new InvalidInputException(
                    "this PID was given its gains, and has no model. Leave them out to have it tuned."));
    // A trainer is for one thread, and the designs that come from this one share it.
    synchronized (trainer) {
      return work.apply(trainer);
    }
  }
}
