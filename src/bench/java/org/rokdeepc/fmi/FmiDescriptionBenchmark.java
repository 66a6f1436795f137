package org.rokdeepc.fmi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Opens FMUs with ever more variables, to show that the time grows linearly. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
@State(Scope.Thread)
public class FmiDescriptionBenchmark {
  private static final String VARIABLE =
      """
      <ScalarVariable name="feeder[%1$s].line.v" valueReference="%1$s" causality="output"
          description="Voltage of line %1$s"><Real unit="V" nominal="230"/></ScalarVariable>
      """;

  @Param({"50000", "100000", "200000"})
  public int variables;

  private Path file;

  @Setup
  public void write() throws IOException {
    StringBuilder xml = new StringBuilder("<fmiModelDescription fmiVersion='2.0' guid='1'>");
    xml.append("<CoSimulation modelIdentifier='Grid'/><ModelVariables>");
    for (int i = 1; i <= variables; i++) {
      xml.append(VARIABLE.formatted(i));
    }
    xml.append("</ModelVariables></fmiModelDescription>");
    file = Files.createTempFile("grid", ".fmu");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("modelDescription.xml"));
      zip.write(xml.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Variable open() {
    try (Fmu fmu = Fmu.open(file)) {
      return fmu.description().variable("feeder[" + variables + "].line.v");
    }
  }
}
