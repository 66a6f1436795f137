package org.rokdeepc.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  private static final List<String> NAMES = List.of("horizon", "gamma", "Q_E", "lc1.capacitor1.v");

  @ParameterizedTest
  @CsvSource({
    "horizn,horizon",
    "gamam,gamma",
    "q_e,Q_E",
    "QE,Q_E",
    "capacitor1.v,lc1.capacitor1.v"
  })
  void suggestsTheNearestName(String typed, String meant) {
    assertThat(Suggestions.hint(typed, NAMES)).isEqualTo("Did you mean '" + meant + "'?");
  }

  @Test
  void listsTheNamesWhenNoneIsNear() {
    assertThat(Suggestions.hint("torque", NAMES))
        .isEqualTo("Choose from horizon, gamma, Q_E, lc1.capacitor1.v.");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0.002,0.002", "1500,1500", "1e8,1e8", "-2.5e-7,-2.5e-7", "0.30000001,0.3"})
  void writesNumbersAsPeopleTypeThem(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }
}
