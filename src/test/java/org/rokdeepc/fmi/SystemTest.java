package org.rokdeepc.fmi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.SspText.bind;
import static org.rokdeepc.fmi.SspText.bindings;
import static org.rokdeepc.fmi.SspText.body;
import static org.rokdeepc.fmi.SspText.connector;
import static org.rokdeepc.fmi.SspText.connectors;
import static org.rokdeepc.fmi.SspText.document;
import static org.rokdeepc.fmi.SspText.fmu;
import static org.rokdeepc.fmi.SspText.mapped;
import static org.rokdeepc.fmi.SspText.system;
import static org.rokdeepc.fmi.SspText.wire;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.support.InvalidInputException;

/** SSP systems. A converter's P_E follows its loadScale without a step, by half of it. */
class SystemTest {
  private static final Path CONVERTER = Path.of("fmus/GridFormingConverter.fmu");
  private static final String PAIR = fmu("a", "C") + fmu("b", "C");

  private final List<Fmu> opened = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  @TempDir private Path folder;

  @BeforeEach
  void copyPlants() throws IOException {
    Files.copy(CONVERTER, folder.resolve("C.fmu"));
    Files.copy(Path.of("fmus/InertialGrid.fmu"), folder.resolve("G.fmu"));
  }

  @AfterEach
  void close() {
    opened.forEach(Fmu::close);
  }

  @ParameterizedTest
  @EnumSource
  void theExampleEqualsItsFmusCoupledByHand(FmuOptions.Isolation isolation) {
    FmuOptions options = IN_PROCESS.withIsolation(isolation).withCouplingStep(0.003);
    FmuInstance system = open(Path.of("fmus/ConverterOnGrid.ssd")).instantiate(options);
    FmuInstance converter = open(CONVERTER).instantiate(IN_PROCESS);
    FmuInstance grid = open(folder.resolve("G.fmu")).instantiate(IN_PROCESS);
    converter.setStartValues(Map.of("loadScale", "0", "iMax", "1.2", "Kd", "0.2"));
    grid.setStartValue("infeed", "5");
    List.of(system, converter, grid).forEach(instance -> instance.initialize(0));
    system.setText("grid.demand", "35");
    grid.setText("demand", "35");

    for (int k = 1; k <= 200; k++) {
      converter.stepTo(k * 0.0025);
      grid.stepTo(k * 0.0025);
      double infeed = 10 * read(converter, "P_E");
      converter.setText("gridFrequency", Double.toString(read(grid, "f") / 50));
      grid.setText("infeed", Double.toString(infeed));
      if (k % 4 == 0) {
        system.stepTo(k * 0.0025);
        assertThat(read(system, "grid.infeed")).isCloseTo(infeed, within(1e-8));
      }
    }
    assertThat(read(system, "grid.f")).isLessThan(49.8).isCloseTo(read(grid, "f"), within(1e-9));
  }

  @Test
  void versionsAndInterfacesMix() throws IOException {
    for (FmiVersion version : FmiVersion.values()) {
      Path file = TestFmus.zip(TestFmus.entries(version, InterfaceType.CO_SIMULATION));
      Files.copy(file, folder.resolve(version + ".fmu"));
    }
    FmuInstance system =
        start(
            fmu("one", "FMI_1")
                + fmu("two", "FMI_2").replace("source", "implementation='ModelExchange' source")
                + fmu("three", "FMI_3", bind("rows", "3", "") + bind("label", "a b", ""))
                + fmu("four", "FMI_3", bind("rows", "3", "") + bind("A", "1 2 3 4 5 6", "")),
            wire("one.minusX", "two.u", "<LinearTransformation factor='2' offset='1'/>")
                + wire("two.x", "three.u", "")
                + wire("three.x", "one.u", "")
                + wire("four.A", "three.A", "")
                + wire("three.label", "two.label", "")
                + wire(
                    "one.flag",
                    "two.flag",
                    "<BooleanMappingTransformation><MapEntry source='false' target='true'/></BooleanMappingTransformation>"));

    for (int k = 1; k <= 3; k++) {
      assertThat(read(system, "two.u")).isEqualTo(1 - 2 * read(system, "one.x"));
      assertThat(read(system, "three.u")).isEqualTo(read(system, "two.x"));
      assertThat(read(system, "one.u")).isEqualTo(read(system, "three.x"));
      system.stepTo(k * 0.1);
    }
    assertThat(read(system, "two.x")).isLessThan(0.9);
    assertThat(read(system, "three.A[6]")).isEqualTo(6);
    assertThat(read(system, "two.flag")).isEqualTo(1);
    assertThat(system.getText(system.select(List.of("two.label")))).containsExactly("a b");
  }

  @Test
  void aChainOfFeedthroughsTakesNoStepWhateverItsOrder() throws IOException {
    FmuInstance system =
        start(
            fmu("c", "C") + PAIR,
            wire("b.P_E", "c.loadScale", "") + wire("a.P_E", "b.loadScale", ""));

    system.setText("a.loadScale", "1.8");

    assertThat(read(system, "c.P_E")).isCloseTo(0.5 + 0.8 / 8, within(1e-9));
  }

  @Test
  void nestedSystemsPassValuesAndParametersThroughTheirConnectors() throws IOException {
    String inner =
        connectors(
                connector("load", "input", "kW")
                    + connector("inertia", "parameter", "ms")
                    + connector("f", "output", ""))
            + body(
                fmu(
                    "grid",
                    "G",
                    bind("R", "0.01", "") + bind("Tg", "1", "") + bind("rating", "40000", "kW")),
                wire("load", "grid.demand", "")
                    + wire("inertia", "grid.H", "")
                    + wire("grid.f", "f", ""))
            + bindings(bind("grid.R", "0.02", "") + bind("grid.Tg", "3", ""));
    Files.writeString(folder.resolve("inner one.ssd"), document(inner));
    Path file =
        write(
            connectors(connector("P", "input", "W") + connector("f", "output", "mHz"))
                + body(
                    system("x", inner) + "<Component name='y' source='inner%20one.ssd'/>",
                    wire("P", "x.load", "") + wire("f", "x.f", ""))
                + bindings(
                    bind("x.grid.R", "0.03", "")
                        + bind("x.nothing", "1", "")
                        + mapped(
                            bind("half", "1500", ""),
                            "<MappingEntry source='half' target='x.inertia'><LinearTransformation factor='2'/></MappingEntry>")));
    FmuInstance system = open(file).instantiate(IN_PROCESS.withLog(warnings::add));
    system.setStartValue("y.grid.Tg", "7");
    system.initialize(0);

    Map.of(
            "x.grid.R",
            0.03,
            "y.grid.R",
            0.02,
            "x.grid.Tg",
            3.0,
            "y.grid.Tg",
            7.0,
            "x.grid.rating",
            40.0,
            "x.grid.H",
            3.0,
            "y.grid.H",
            4.0,
            "x.grid.demand",
            30.0,
            "P",
            3e7,
            "f",
            5e4)
        .forEach(
            (name, value) ->
                assertThat(read(system, name)).as(name).isCloseTo(value, within(1e-7)));
    system.setText("P", "3.4e7");
    system.stepTo(1e-3);
    assertThat(read(system, "f")).isCloseTo(5e4 * (1 - 1e-3 * 0.1 / 6), within(1e-4));
    assertThat(system.description().scalars(Causality.INPUT))
        .map(Variable::name)
        .containsExactlyInAnyOrder("P", "x.grid.infeed", "y.grid.infeed", "y.load");
    assertThat(warnings).singleElement().asString().contains("x.nothing", "ignored");
  }

  @Test
  void aMappingAppliesOnlyWhatItNames() throws IOException {
    String entry = "<MappingEntry source='droop' target='R'/>";
    FmuInstance system =
        start(
            fmu(
                "g",
                "G",
                mapped(bind("H", "7", ""), entry),
                mapped(bind("droop", "0.08", ""), entry),
                mapped(bind("rating", "7", ""), "")),
            "");

    assertThat(Stream.of("g.H", "g.R", "g.rating").map(name -> read(system, name)))
        .containsExactly(4.0, 0.08, 50.0);
  }

  @ParameterizedTest
  @CsvSource({"'', 40", "<LinearTransformation factor='2'/>, 80"})
  void aBoundUnitIsConvertedThroughConnectorsThatHaveNone(String change, double megawatts)
      throws IOException {
    String port = connectors(connector("size", "parameter", ""));
    String box = system("box", port + body(fmu("g", "G"), wire("size", "g.rating", change)));
    Path file =
        write(
            port + body(box, wire("size", "box.size", "")) + bindings(bind("size", "40000", "kW")));
    FmuInstance system = open(file).instantiate(IN_PROCESS);
    system.initialize(0);

    assertThat(read(system, "box.g.rating")).isEqualTo(megawatts);
  }

  /** The source gives 1. Each way of nesting must agree with the direct connection. */
  @ParameterizedTest
  @CsvSource({
    "degC, K='1' offset='273.15', K, K='1', <LinearTransformation offset='0.5'/>, 274.65",
    "kW, '', W, '', <LinearTransformation factor='3'/>, 3000",
    "ton, kg='1' factor='907.18', ton, kg='1' factor='1000', '', 0.90718",
    "ton, kg='1' factor='907.18', ton, kg='1' factor='1000', <LinearTransformation factor='2'/>, 1.81436",
    "rad/s, s='-1', rad/s, s='-1' rad='1', '', 1"
  })
  void aValueArrivesTheSameHoweverSystemsNest(
      String sent, String sentBase, String taken, String takenBase, String change, double value)
      throws IOException {
    measuring("A", sent, sentBase);
    measuring("B", taken, takenBase);
    String in = connectors(connector("u", "input", ""));
    String out = connectors(connector("x", "output", ""));
    String inner = system("in", in + body(fmu("b", "B"), wire("u", "b.u", "")));
    String sources = system("out", out + body(fmu("a", "A"), wire("a.x", "x", change)));
    String deep = system("deep", in + body(inner, wire("u", "in.u", "")));
    FmuInstance system =
        start(
            fmu("a", "A") + fmu("b", "B") + fmu("c", "B") + inner + deep + sources,
            wire("a.x", "b.u", change)
                + wire("a.x", "in.u", change)
                + wire("a.x", "deep.u", change)
                + wire("out.x", "c.u", ""));

    for (String name : List.of("b.u", "in.b.u", "deep.in.b.u", "c.u")) {
      assertThat(read(system, name)).as(name).isCloseTo(value, within(1e-9));
    }
  }

  @Test
  void eachComponentKeepsItsOwnMeaningOfAUnit() throws IOException {
    measuring("A", "ton", "kg='1' factor='907.18'");
    measuring("B", "ton", "kg='1' factor='1000'");
    String shortTons =
        bind("u", "2", "ton")
            .replace(
                "</Parameters>",
                "</Parameters><Units><Unit name='ton'><BaseUnit kg='1' factor='907.18'/></Unit></Units>");
    FmuInstance system =
        start(fmu("a", "A") + fmu("b", "B", bind("u", "500", "kg")) + fmu("c", "B", shortTons), "");
    ModelDescription model = system.description();

    assertThat(List.of(read(system, "b.u"), read(system, "c.u"))).containsExactly(0.5, 1.81436);
    assertThat(
            model
                .fromHeading("kg", model.variable("b.u"), warnings::add)
                .orElseThrow()
                .applyAsDouble(500))
        .isEqualTo(0.5);
  }

  @Test
  void aConnectorLendsItsUnitToWhatHasNone() throws IOException {
    measuring("A", "MW", "");
    measuring("B", "", "");
    String port = connectors(connector("u", "input", "kW"));
    Files.writeString(
        folder.resolve("box.ssd"),
        document(
            connectors(connector("u", "input", "")) + body(fmu("b", "B"), wire("u", "b.u", ""))));
    FmuInstance system =
        start(
            fmu("a", "A")
                + "<Component name='box' source='box.ssd'>"
                + port
                + "</Component>"
                + fmu("c", "B", bind("u", "2", "MW"))
                    .replace("</Component>", port + "</Component>"),
            wire("a.x", "box.u", ""));

    assertThat(List.of(read(system, "box.b.u"), read(system, "c.u"))).containsExactly(1e3, 2e3);
  }

  @Test
  void anArchiveRunsAndKeepsToItself() throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put("resources/G.fmu", Files.readAllBytes(folder.resolve("G.fmu")));
    entries.put("SystemStructure.ssd", document(body(fmu("g", "resources/G"), "")).getBytes(UTF_8));
    Path sound = Files.move(TestFmus.zip(entries), folder.resolve("sound.SSP"));
    entries.put("SystemStructure.ssd", document(body(fmu("g", folder + "/G"), "")).getBytes(UTF_8));
    Path straying = Files.move(TestFmus.zip(entries), folder.resolve("straying.ssp"));

    FmuInstance system = open(sound).instantiate(IN_PROCESS);
    system.initialize(0);
    assertThat(read(system, "g.f")).isEqualTo(50);
    assertThatThrownBy(() -> open(straying)).hasMessageContaining("outside the archive");
  }

  @Test
  void aLoopThatNoFmuDeclaresIsFoundAsItRuns() throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(CONVERTER.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    TestFmus.edited(entries, " dependencies=", " unknown=");
    Files.copy(TestFmus.zip(entries), folder.resolve("Silent.fmu"));
    String pair = fmu("a", "Silent") + fmu("b", "Silent");
    String there = wire("a.P_E", "b.loadScale", "");

    FmuInstance harmless = start(pair, there + wire("b.omega", "a.loadScale", ""));
    harmless.setText("a.P0", "0.6");
    assertThat(harmless.stepTo(0.05)).isTrue();
    assertThat(read(harmless, "b.loadScale"))
        .isGreaterThan(0.505)
        .isEqualTo(read(harmless, "a.P_E"));

    FmuInstance looped = start(pair, there + wire("b.P_E", "a.loadScale", ""));
    looped.setText("a.P0", "0.6");
    assertThatThrownBy(() -> looped.stepTo(0.05))
        .isInstanceOf(FmuException.class)
        .hasMessageContainingAll("algebraic loop", "a.P_E -> b.loadScale", "b.P_E -> a.loadScale");
  }

  @Test
  void aFailureNamesItsComponent() throws IOException {
    FmuInstance system = start(PAIR, "");
    system.setText("b.loadScale", "-50");

    assertThatThrownBy(() -> system.stepTo(0.5))
        .isInstanceOf(FmuException.class)
        .hasMessageContainingAll("b: fmi2DoStep", "blew up");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "b.Q_E | a.loadScale     | algebraic loop",
        "a.Q_E | b.loadScale     | drives that variable already",
        "a.Q_F | b.P0            | 'a.Q_E'",
        "a.Q_E | b.dU            | neither an input nor a parameter",
        "a.Q_E | b.breakerClosed | Float64 does not fit into Boolean",
        "g.f   | b.P0            | 'Hz' does not convert to 'pu'",
        "g.f   | b.fN            | cannot follow a signal"
      })
  void aBadConnectionIsNamed(String from, String to, String message) {
    String wires = wire("a.P_E", "b.loadScale", "") + wire(from, to, "");

    assertThatThrownBy(() -> start(PAIR + fmu("g", "G"), wires))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(from + " -> " + to, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<SignalDictionaryReference name='bus'/>              | SignalDictionaryReference",
        "<Component name='c' source='C.fmu' type='text/x-modelica'/> | 'text/x-modelica'",
        "<Component name='c'/>                                | no file as its source",
        "<Component name='c' source='scheme:C.fmu'/>          | 'scheme:C.fmu' is not supported",
        "<Component name='c' source='D.fmu'/>                 | 'D.fmu' does not exist",
        "<Component name='a' source='C.fmu'/>                 | second element is named 'a'",
        "<Component name='c' source='test.ssd'/>              | contains itself"
      })
  void aBadElementIsNamed(String element, String message) {
    assertThatThrownBy(() -> start(PAIR + element, ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("test.ssd, line 1", message);
  }

  private FmuInstance start(String elements, String connections) throws IOException {
    FmuInstance system = open(write(body(elements, connections))).instantiate(IN_PROCESS);
    system.initialize(0);
    return system;
  }

  /** The test model, with its input and its output in a unit. */
  private void measuring(String name, String unit, String baseUnit) throws IOException {
    String defined =
        "<UnitDefinitions><Unit name='%s'><BaseUnit %s/></Unit></UnitDefinitions><ModelVariables>"
            .formatted(unit, baseUnit);
    Files.copy(
        TestFmuFiles.of(
            FmiVersion.FMI_2, "<Real ", "<Real unit='" + unit + "' ", "<ModelVariables>", defined),
        folder.resolve(name + ".fmu"));
  }

  private Fmu open(Path file) {
    opened.add(Fmu.open(file));
    return opened.get(opened.size() - 1);
  }

  private Path write(String system) throws IOException {
    return Files.writeString(folder.resolve("test.ssd"), document(system));
  }
}
