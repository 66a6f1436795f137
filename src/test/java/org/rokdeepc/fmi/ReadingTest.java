package org.rokdeepc.fmi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rokdeepc.fmi.TestFmus.described;
import static org.rokdeepc.fmi.TestFmus.edited;
import static org.rokdeepc.fmi.TestFmus.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.files.Archive;
import org.rokdeepc.support.InvalidInputException;

class ReadingTest {
  private static final int SIZE_IN_DIRECTORY_ENTRY = 24;
  private static final String XML =
      """
      <fmiModelDescription fmiVersion="2.0" modelName="Kühler" guid="1">
        <CoSimulation modelIdentifier="M"/>
        <TypeDefinitions><SimpleType name="Voltage">
          <Real unit="V" min="-INF" max="400" nominal="230"/></SimpleType></TypeDefinitions>
        <DefaultExperiment stopTime="2.5"/>
        <ModelVariables>
          <ScalarVariable name="v[1,2]" valueReference="4294967295" causality="input">
            <Real declaredType="Voltage" max="300" start="1e2"/></ScalarVariable>
          <ScalarVariable name="i" valueReference="1"><Real/></ScalarVariable>
        </ModelVariables>
      </fmiModelDescription>
      """;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16,false", "ISO-8859-1,false"})
  void aDescriptionReadsTheSameInAnyEncoding(String encoding, boolean marked) {
    String text = (marked ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + encoding + "'?>";
    byte[] bytes = (text + XML.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
    try (Fmu fmu = Fmu.open(zip(Map.of(Archive.DESCRIPTION, bytes)))) {
      ModelDescription description = fmu.description();
      Variable v = description.variable("v[1,2]");

      assertThat(description.modelName()).isEqualTo("Kühler");
      assertThat(description.defaultExperiment().stopTime()).hasValue(2.5);
      assertThat(description.scalars(Causality.INPUT)).containsExactly(v);
      assertThat(v.valueReference()).isEqualTo(4294967295L);
      assertThat(v.unit()).isEqualTo("V");
      assertThat(v.numericStart()).hasValue(100);
      assertThat(v.min()).hasValue(Double.NEGATIVE_INFINITY);
      assertThat(v.max()).hasValue(300);
      assertThat(v.nominal()).hasValue(230);
      assertThat(description.variable("i").min()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fmiVersion=\"2.0\"|fmiVersion=\"4.0\"|FMI version '4.0' is not supported",
        "valueReference=\"1\"||line 9: the attribute 'valueReference' is missing",
        "<Real/>|<Complex/>|line 9: 'i' has no known type",
        "</ModelVariables>||modelDescription.xml, line 11",
        "<CoSimulation|<Other|neither co-simulation nor model exchange"
      })
  void aBrokenDescriptionIsExplained(String from, String to, String words) {
    assertRefused(zip(edited(described(XML), from, to == null ? "" : to)), words);
  }

  @Test
  void whatIsNoFmuIsExplained(@TempDir Path folder) throws IOException {
    assertRefused(folder.resolve("absent.fmu"), "no such file");
    assertRefused(folder, "this is a folder");
    assertRefused(Files.writeString(folder.resolve("text.fmu"), "text"), "no intact zip archive");
    assertRefused(zip(Map.of("M/modelDescription.xml", new byte[1])), "no modelDescription.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../escaped", "resources/../../escaped", "..\\escaped", "FOLDER/escaped"})
  void noEntryLandsOutsideItsFolder(String name, @TempDir Path folder) {
    Map<String, byte[]> entries = described(XML);
    entries.put(name.replace("FOLDER", folder.toString()), new byte[1]);
    Path file = zip(entries);

    assertThatThrownBy(
            () -> Archive.unpack(file, folder.resolve("fmu"), "an FMU", Archive.DESCRIPTION))
        .hasMessageContaining("would land outside");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLargeDescriptionMayHoldManyEscapes() {
    String text = "&lt;".repeat(200_000);
    String xml = "<fmiModelDescription fmiVersion='1.0' description='" + text + "'/>";

    try (Fmu fmu = Fmu.open(zip(described(xml)))) {
      assertThat(fmu.description().description()).hasSize(200_000);
    }
  }

  @Test
  void aParameterOfFmi1IsNoInputEvenIfItIsCalledOne() {
    String xml =
        """
        <fmiModelDescription fmiVersion="1.0"><ModelVariables>
          <ScalarVariable name="k" valueReference="0" causality="input" variability="parameter">
            <Real start="2"/></ScalarVariable>
        </ModelVariables></fmiModelDescription>
        """;

    try (Fmu fmu = Fmu.open(zip(described(xml)))) {
      Variable gain = fmu.description().variable("k");
      assertThat(gain.causality()).isEqualTo(Variable.Causality.PARAMETER);
      assertThat(gain.isSettableDuringRun()).isFalse();
    }
  }

  @Test
  void noEntityIsResolved(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String doctype = "<!DOCTYPE d [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";

    assertRefused(
        zip(described(doctype + XML.replace("<ModelVariables>", "<ModelVariables>&e;"))),
        "a DOCTYPE is refused");
  }

  @Test
  void declaredSizesAreLimitedAndEntriesAreHeldToThem() throws IOException {
    Map<String, byte[]> entries = described(XML);
    entries.put("first", new byte[100]);
    entries.put("second", new byte[100]);

    assertRefused(withDeclaredSize(zip(entries), 3L << 30), "more than the limit of 4 GiB");
    assertRefused(withDeclaredSize(zip(entries), 10), "first is larger than declared");
  }

  @Test
  void theNumberOfEntriesIsLimited() {
    Map<String, byte[]> entries = described(XML);
    for (int i = 0; i < Archive.MOST_ENTRIES; i++) {
      entries.put(i + "/", new byte[0]);
    }

    assertRefused(zip(entries), "100001 entries; the limit is 100000");
  }

  @Property(tries = 60, seed = "1")
  void aDamagedArchiveIsRefusedOrReadsRight(@ForAll @IntRange(max = 999) int place, @ForAll byte b)
      throws IOException {
    Path file = zip(described(XML));
    byte[] bytes = Files.readAllBytes(file);
    bytes[place % bytes.length] = b;
    try (Fmu fmu = Fmu.open(Files.write(file, bytes))) {
      assertThat(fmu.description().variable("v[1,2]").max()).hasValue(300);
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    }
  }

  /** Rewrites the size of all entries but the first in the archive's central directory. */
  private static Path withDeclaredSize(Path file, long size) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    String text = new String(bytes.array(), ISO_8859_1);
    String signature = "PK\1\2";
    int at = text.indexOf(signature);
    while ((at = text.indexOf(signature, at + 1)) > 0) {
      bytes.putInt(at + SIZE_IN_DIRECTORY_ENTRY, (int) size);
    }
    return Files.write(file, bytes.array());
  }

  private static void assertRefused(Path file, String words) {
    assertThatThrownBy(() -> Fmu.open(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(words);
  }
}
