package org.rokdeepc.validation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The files that go with an FMU named X, as in the FMI Cross-Check. Each may be missing. */
record CaseFiles(Optional<Path> reference, Optional<Path> inputs, Optional<Path> options) {
  static final CaseFiles NONE = new CaseFiles(Optional.empty(), Optional.empty(), Optional.empty());

  /** The endings of the Cross-Check, of OpenModelica and of the Modelica Reference FMUs. */
  private static final List<String> REFERENCES =
      List.of("_ref.csv", "_ref.mat", "_res.mat", "_out.csv");

  /** A reference with the files beside it. */
  static CaseFiles around(Path reference) {
    String name =
        String.valueOf(reference.getFileName()).replaceFirst("(_ref|_res|_out)?\\.[^.]*$", "");
    CaseFiles beside = named(reference.resolveSibling(name));
    Optional<Path> inputs = beside.inputs().filter(file -> !file.equals(reference));
    return new CaseFiles(Optional.of(reference), inputs, beside.options());
  }

  /** The files whose paths begin with a stem, such as "cases/Motor". */
  static CaseFiles named(Path stem) {
    return new CaseFiles(
        REFERENCES.stream().flatMap(ending -> existing(stem, ending).stream()).findFirst(),
        existing(stem, "_in.csv"),
        existing(stem, "_ref.opt"));
  }

  private static Optional<Path> existing(Path stem, String ending) {
    return Optional.of(Path.of(stem + ending)).filter(Files::isRegularFile);
  }
}
