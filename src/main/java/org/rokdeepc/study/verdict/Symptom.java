package org.rokdeepc.study.verdict;

import java.util.function.Function;
import org.rokdeepc.study.verdict.Verdict.Grade;

/**
 * A finding before its remedy is known.
 *
 * @param severity ranks the symptoms of one grade
 */
record Symptom(Grade grade, double severity, String evidence, Function<Remedies, String> remedy) {
  /** With the usual remedy of its grade. */
  Symptom(Grade grade, double severity, String evidence) {
    this(grade, severity, evidence, remedies -> remedies.of(grade));
  }

  Symptom remedied(Function<Remedies, String> other) {
    return new Symptom(grade, severity, evidence, other);
  }
}
