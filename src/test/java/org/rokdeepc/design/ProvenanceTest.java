package org.rokdeepc.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.design.Provenance.Kind;
import org.rokdeepc.design.Provenance.Source;

class ProvenanceTest {
  @Test
  void aSystemsHashFollowsTheFmusThatItNames(@TempDir Path folder) throws IOException {
    Path system = Files.copy(Path.of("fmus/ConverterOnGrid.ssd"), folder.resolve("plant.ssd"));
    Files.writeString(folder.resolve("GridFormingConverter.fmu"), "converter");
    Path grid = Files.writeString(folder.resolve("InertialGrid.fmu"), "grid");
    Source first = Source.of(Kind.PLANT, system);

    Files.writeString(grid, "another grid");
    assertThat(Source.of(Kind.PLANT, system)).isNotEqualTo(first);
    Files.writeString(grid, "grid");
    assertThat(Source.of(Kind.PLANT, system)).isEqualTo(first);
  }
}
