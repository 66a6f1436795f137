package org.rokdeepc.fmi;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The models of src/test/c/standins, which have the variable names of other people's FMUs. */
public enum StandIn {
  INVERTER(
      "OpenModelica-omg_NetworkSingleInverter.fmu",
      List.of("i1p1", "i1p2", "i1p3"),
      Stream.of("lc1.capacitor%d.v", "lc1.inductor%d.i")
          .flatMap(name -> Stream.of(1, 2, 3).map(phase -> name.replace("%d", phase.toString())))
          .toList()),
  MICROGRID(
      "Simulink-MicrogridFMU.fmu",
      List.of(
          "Control.InptGrid.VoltageReference",
          "Control.InptBattery.VoltageReference",
          "Control.InptBattery.SOC_Init",
          "Control.InptLoad.LoadPower",
          "Control.InptPV.Irradiance.Irradiance",
          "Control.InptPV.ModuleTemperature.ModuleTemperature"),
      List.of("Measurement.Load.V", "Measurement.Grid.P"));

  private static final String FOLDER_VARIABLE = "THIRD_PARTY_FMUS";
  private static final Path C = Path.of("src/main/c").toAbsolutePath();

  private final String original;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> variables;

  private final int inputCount;

  StandIn(String original, List<String> inputs, List<String> locals) {
    this.original = original;
    variables = Stream.concat(inputs.stream(), locals.stream()).toList();
    inputCount = inputs.size();
  }

  /** The real FMU if THIRD_PARTY_FMUS names the folder that holds it, and else the stand-in. */
  public Path fmu() {
    if (isReplaced()) {
      return Path.of(System.getenv(FOLDER_VARIABLE), original);
    }
    Map<String, byte[]> entries = TestFmus.described(description());
    entries.put(TestFmus.LIBRARY, compile());
    return TestFmus.zip(entries);
  }

  public boolean isReplaced() {
    return System.getenv(FOLDER_VARIABLE) != null;
  }

  private byte[] compile() {
    String model = name().toLowerCase(Locale.ROOT);
    Path generated = TestFmus.FOLDER.resolve(model);
    try {
      Files.writeString(Files.createDirectories(generated).resolve("variables.h"), header());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> arguments = new ArrayList<>(List.of("../standins/" + model + ".c"));
    Stream.of(generated, C.resolve("fmi"), C.resolve("plants"))
        .forEach(folder -> arguments.add("-I" + folder));
    Stream.of(
            "fmi/failure", "fmi/instance", "fmi/snapshot", "fmi/fmi2", "plants/plant", "plants/ode")
        .forEach(source -> arguments.add(C.resolve(source + ".c").toString()));
    arguments.add("-lm");
    return TestFmus.compile(arguments.toArray(String[]::new));
  }

  private String header() {
    return """
        #include <math.h>
        #include "model.h"
        #define MODEL_TOKEN "stand-in"
        typedef double Values[%s];
        #define VARIABLE_ROWS %s
        """
        .formatted(
            variables.size(),
            variables.stream()
                .map(name -> "{\"" + name + "\", TYPE_REAL, SET_ANY_TIME, 0, -INFINITY}")
                .collect(joining(", ")));
  }

  private String description() {
    return """
        <fmiModelDescription fmiVersion="2.0" modelName="StandIn" guid="stand-in">
          <CoSimulation modelIdentifier="Model" canHandleVariableCommunicationStepSize="true"/>
          <ModelVariables>%s</ModelVariables>
          <ModelStructure/>
        </fmiModelDescription>
        """
        .formatted(IntStream.range(0, variables.size()).mapToObj(this::declare).collect(joining()));
  }

  private String declare(int reference) {
    return "<ScalarVariable name='%s' valueReference='%s' %s</ScalarVariable>"
        .formatted(
            variables.get(reference),
            reference,
            reference < inputCount ? "causality='input'><Real start='0'/>" : "><Real/>");
  }
}
