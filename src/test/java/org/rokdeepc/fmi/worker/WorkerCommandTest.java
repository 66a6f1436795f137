package org.rokdeepc.fmi.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkerCommandTest {
  @Test
  void aWorkerHasTheCNumericLocaleAndKeepsTheUsersEncoding() {
    Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", "de_DE.UTF-8"));
    WorkerCommand.adjust(environment);

    assertThat(environment).isEqualTo(Map.of("LANG", "de_DE.UTF-8", "LC_NUMERIC", "C"));
  }
}
