package org.rokdeepc.control;

import java.time.Duration;
import java.util.Optional;
import org.rokdeepc.control.estimate.ReadingScreen;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.data.Dataset;

/**
 * Builds controllers and predictors from one data set. It keeps the latest eigendecomposition, so
 * settings that share the kernel, the scaling and the windows are cheap when trained in a row.
 *
 * <p>A trainer is for one thread; what it builds may go to others.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public final class Trainer {
  private final Dataset data;
  private final Duration warmUp;
  private final Training.Memory memory;

  public Trainer(Dataset data) {
    this(data, WarmUp.USUAL);
  }

  /**
   * With a longer warm-up, the first few thousand steps are quicker and more even.
   *
   * @param warmUp the longest that a throwaway controller is stepped, for the JIT to compile it
   */
  public Trainer(Dataset data, Duration warmUp) {
    this(data, warmUp, new Training.Memory());
  }

  private Trainer(Dataset data, Duration warmUp, Training.Memory memory) {
    this.data = data;
    this.warmUp = warmUp;
    this.memory = memory;
  }

  public Dataset data() {
    return data;
  }

  /** A trainer that shares this one's work, and warms its controllers up for so long. */
  public Trainer withWarmUp(Duration other) {
    return new Trainer(data, other, memory);
  }

  /**
   * A trainer for which narx-mpc takes this model of the data, and fits none.
   *
   * @hidden
   */
  public Trainer withModel(Fit model) {
    return new Trainer(data, warmUp, new Training.Memory(Optional.of(model)));
  }

  /**
   * The model that it was given.
   *
   * @hidden
   */
  public Optional<Fit> model() {
    return memory.model;
  }

  /** See {@link Predictor#train}. */
  public Predictor predictor(ControllerSettings settings) {
    return new Predictor(settings.method().formulation().predictor(training(settings)));
  }

  /** See {@link PredictiveController#train}. */
  public PredictiveController controller(ControllerSettings settings) {
    Training training = training(settings);
    Formulation.Parts parts = settings.method().formulation().parts(training);
    TrainingSummary summary = TrainingSummary.of(parts, training);
    PredictiveController controller =
        new PredictiveController(
            settings, summary, parts, training.forecaster(), plausibleJumps(settings));
    WarmUp.once(controller, data.experiments().get(0), warmUp);
    return controller;
  }

  /**
   * The data as a method sees it, with what this trainer has learned of it.
   *
   * @hidden
   */
  public Training training(ControllerSettings settings) {
    return settings.training(data, memory);
  }

  /**
   * For the exporter.
   *
   * @hidden
   */
  public Blueprint blueprint(ControllerSettings settings) {
    return Blueprint.of(
        settings.method().formulation(), training(settings), plausibleJumps(settings));
  }

  private double[] plausibleJumps(ControllerSettings settings) {
    return settings.screensReadings()
        ? ReadingScreen.plausibleJumps(data, settings.outputs())
        : new double[0];
  }
}
