package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;
import static org.rokdeepc.fmi.TestFmus.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.TestFmus.Fault;
import org.rokdeepc.support.InvalidInputException;

class UnrulyFmuTest {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final FmuOptions worker = FmuOptions.defaults().withLog(log::add);
  private final FmuOptions local = IN_PROCESS.withLog(log::add);
  @AutoClose private final Fmu fmu = TestFmus.open();

  @ParameterizedTest
  @CsvSource({
    "CRASH,crashed (SIGSEGV),about to crash",
    "ABORT,crashed (SIGABRT),",
    "EXIT,ended its process with exit code 3,no licence found",
    "HANG,did not return within the time limit of 1 s,hanging"
  })
  void theMasterSurvivesAndNamesTheCall(Fault fault, String problem, String lastLine) {
    Duration limit = Duration.ofSeconds(fault == Fault.HANG ? 1 : 60);
    FmuInstance model = fault.in(fmu.instantiate(worker.withCallTimeLimit(limit)));
    model.initialize(0);
    long pid = (long) read(model, "pid");
    model.stepTo(0.3);

    assertThatThrownBy(() -> model.stepTo(0.4))
        .hasMessageStartingWith("Test.fmu: fmi2DoStep at t = 0.3 s " + problem)
        .isInstanceOfSatisfying(
            FmuException.class,
            e ->
                assertThat(e.logLines())
                    .isEqualTo(lastLine == null ? List.of() : List.of(lastLine)));
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }

  @Test
  void aCrashAfterTheLastStepIsAWarning() {
    try (FmuInstance model = Fault.CRASH_WHEN_FREED.in(fmu.instantiate(worker))) {
      run(model, 0.5);
    }

    assertThat(log).singleElement().asString().contains("fmi2FreeInstance crashed", "last step");
  }

  @Test
  void aWorkerKeepsFilesAndPrintedTextToItselfAndLeavesNothing() {
    long pid;
    try (FmuInstance model = Fault.LITTER.in(fmu.instantiate(worker.withDebugLogging(true)))) {
      run(model, 0.4);
      pid = (long) read(model, "pid");
      assertThat(read(model, "x")).isCloseTo(Math.exp(-0.4), within(1e-15));
    }

    assertThat(log).containsExactly("Test.fmu: [OK] LC_NUMERIC=C");
    assertThat(Path.of("litter.txt")).doesNotExist();
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"NONE,JNA", "NONE,JAVAFMI", "PROCESS,JNA"})
  void instancesShareNoGlobalsEvenAcrossThreads(Isolation isolation, Backend backend) {
    FmuOptions options = local.withIsolation(isolation).withBackend(backend);
    List<Double> counts =
        IntStream.rangeClosed(1, 3)
            .parallel()
            .mapToObj(
                steps -> {
                  FmuInstance model = fmu.instantiate(options);
                  run(model, 0.1 * steps);
                  return read(model, "stepsInProcess");
                })
            .toList();

    assertThat(counts).containsExactly(1.0, 2.0, 3.0);
  }

  @ParameterizedTest
  @EnumSource
  void twoFmusWithTheSameSymbolsAndGuidRunTheirOwnCode(Backend backend) {
    Map<String, byte[]> entries = TestFmus.entries();
    // This one also counts on libm being loaded already.
    entries.put(TestFmus.LIBRARY, TestFmus.compile("model.c", "fmi2.c", "-DMODEL_IDENTITY=2"));
    try (Fmu other = Fmu.open(TestFmus.zip(entries))) {
      FmuInstance first = fmu.instantiate(local.withBackend(backend));
      FmuInstance second = other.instantiate(local.withBackend(backend));
      run(first, 0.1);
      run(second, 0.1);

      assertThat(List.of(read(first, "identity"), read(second, "identity")))
          .containsExactly(1.0, 2.0);
    }
  }

  @Test
  void aWorkerServesAgainOnlyIfItIsAsGoodAsNew() {
    List<Double> pids = new ArrayList<>();
    List<List<Double>> results = new ArrayList<>();
    for (Fault fault : List.of(Fault.RANDOM, Fault.RANDOM, Fault.MARK_PROCESS, Fault.RANDOM)) {
      try (FmuInstance model = fault.in(fmu.instantiate(worker))) {
        run(model, 0.4);
        pids.add(read(model, "pid"));
        results.add(List.of(read(model, "stepsInProcess"), read(model, "resource")));
      }
    }
    fmu.close();

    assertThat(pids.subList(0, 3)).containsOnly(pids.get(0)).doesNotContain(pids.get(3));
    assertThat(results.get(1)).isEqualTo(results.get(0)).isEqualTo(results.get(3));
    assertThat(ProcessHandle.of(pids.get(3).longValue())).isEmpty();
  }

  @Test
  void notANumberWithStatusOkIsAFailure() {
    FmuInstance model = Fault.NOT_A_NUMBER.in(fmu.instantiate(local));
    run(model, 0.4);

    assertThatThrownBy(() -> read(model, "x"))
        .isInstanceOf(FmuException.class)
        .hasMessageContaining("fmi2GetReal at t = 0.4 s gave NaN for 'x'");
  }

  /** The model would crash this JVM if it were freed. */
  @ParameterizedTest
  @EnumSource
  void nothingIsCalledAfterAFatalStatus(Backend backend) {
    try (FmuInstance model = Fault.FAIL_FATALLY.in(fmu.instantiate(local.withBackend(backend)))) {
      assertThatThrownBy(() -> run(model, 1)).hasMessageContaining("returned Fatal");
    }
  }

  @ParameterizedTest
  @EnumSource
  void warningsAreLoggedUpToALimitAndTheRunGoesOn(Backend backend) {
    FmuInstance model = Fault.WARN.in(fmu.instantiate(local.withBackend(backend)));
    run(model, 5);

    assertThat(read(model, "x")).isCloseTo(Math.exp(-5), within(1e-14));
    assertThat(log).hasSize(20).startsWith("Test.fmu: the pump is warm");
    assertThat(log.get(19)).contains("further warnings are not shown");
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_1", "FMI_2"})
  void printfFormatsAreExpandedAlsoAfterAGarbageCollection(FmiVersion version) {
    try (Fmu old = TestFmus.open(version, InterfaceType.CO_SIMULATION)) {
      FmuInstance model = Fault.FORMAT.in(old.instantiate(local));
      System.gc();
      run(model, 0.4);
    }

    assertThat(log)
        .containsExactly(
            "Test.fmu: x=0.25, -7% of 1099511627776 at 3.14, then 1.000000e-09; 5% slower");
  }

  @Test
  void aRefusedStepIsExplained() {
    FmuInstance model = Fault.FIXED_STEP.in(fmu.instantiate(local));
    model.initialize(0);

    assertThatThrownBy(() -> model.stepTo(0.15))
        .hasMessageContaining("0.15 s is no multiple of the FMU's fixed step of 0.1 s");
  }

  /** The model refuses a step that starts even one bit away from its own sum of the steps. */
  @Test
  void timeDoesNotDriftOverManySteps() {
    String variable = "<CoSimulation canHandleVariableCommunicationStepSize='true'";
    try (Fmu exact =
        Fmu.open(TestFmus.zip(TestFmus.edited(TestFmus.entries(), "<CoSimulation", variable)))) {
      FmuInstance model = Fault.EXACT_TIME.in(exact.instantiate(local));
      run(model, 10_000);

      assertThat(model.time()).isEqualTo(10_000);
      assertThat(read(model, "stepsInProcess")).isEqualTo(100_000);
      assertThatThrownBy(() -> model.stepTo(10_000.1)).isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void aValueThatTheFmuRefusesIsNamedThoughAWorkerSendsItWithTheStep() {
    FmuInstance model = fmu.instantiate(worker.withCallLogging(true));
    model.initialize(0);
    model.setText("rate", "-1");

    assertThatThrownBy(() -> model.stepTo(1))
        .hasMessageContainingAll("fmi2SetReal at t = 0 s returned Error", "must not be negative");
    assertThat(log).endsWith("fmi2SetReal(vr=[1], values=[-1.0]) -> Error");
  }

  @ParameterizedTest
  @EnumSource
  void aFailedInstantiationShowsTheFmusReason(Backend backend) {
    try (Fmu wrong = Fmu.open(TestFmus.zip(TestFmus.edited(TestFmus.entries(), "{test}", "{x}")))) {
      assertThatThrownBy(() -> wrong.instantiate(local.withBackend(backend)))
          .isInstanceOf(FmuException.class)
          .hasMessageContainingAll("fmi2Instantiate before initialisation", "wrong GUID");
    }
  }
}
