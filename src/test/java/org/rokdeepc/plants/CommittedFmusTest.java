package org.rokdeepc.plants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.Fmu;

class CommittedFmusTest {
  @ParameterizedTest
  @CsvSource({
    "fmus/GridFormingConverter.fmu, src/main/c/plants/",
    "fmus/InertialGrid.fmu, src/main/c/plants/",
    "fmus/BilinearPlant.fmu, src/main/c/plants/",
    "fmus/HeatedHouse.fmu, src/main/c/plants/",
    "fmus/LclInverter.fmu, src/main/c/plants/",
    "src/main/resources/org/rokdeepc/export/runtime-fmi2.zip, src/main/c/controller/",
    "src/main/resources/org/rokdeepc/export/runtime-fmi3.zip, src/main/c/controller/"
  })
  void isBuiltFromThePresentSources(String fmu, String model)
      throws IOException, NoSuchAlgorithmException {
    String checksums;
    try (ZipFile archive = new ZipFile(fmu)) {
      var entry = archive.getEntry("documentation/built-from.sha256");
      checksums = new String(archive.getInputStream(entry).readAllBytes(), UTF_8);
    }
    assertThat(checksums).contains("src/main/c/fmi/", model, "fmus/build.py");
    for (String line : checksums.lines().toList()) {
      String[] hashAndFile = line.split(" +", 2);
      byte[] source = Files.readAllBytes(Path.of(hashAndFile[1]));
      assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(source)))
          .withFailMessage("%s is older than %s. Run: python fmus/build.py", fmu, hashAndFile[1])
          .isEqualTo(hashAndFile[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fmus/GridFormingConverter.fmu", "fmus/BilinearPlant.fmu"})
  void holdsSourcesAndThreePlatforms(String file) {
    try (Fmu fmu = Fmu.open(Path.of(file))) {
      assertThat(fmu.platforms())
          .containsExactlyInAnyOrder("aarch64-linux", "darwin64", "linux64", "win64");
      assertThat(fmu.hasSources()).isTrue();
    }
  }
}
