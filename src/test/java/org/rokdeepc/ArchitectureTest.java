package org.rokdeepc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. A package imports only from the rows below its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli", "research", "bridge"),
          List.of("report", "export"),
          List.of("study", "validation"),
          List.of("scenario"),
          List.of("commission", "simulation"),
          List.of("task"),
          List.of("design"),
          List.of("cosim"),
          List.of("control", "fmi"),
          List.of("data", "kernel", "optim", "ode"),
          List.of("linalg"),
          List.of("support"));

  /** These lie below the sub-packages of {@code control}; the rest of it lies above them. */
  private static final Pattern CONTROL_VALUES =
      Pattern.compile(
          "org.rokdeepc.control.(Channel|Weights|SolverSettings|LinearConstraint|Status|Guarantee"
              + "|LowRank|OffsetFree|NormConstraint|Schedule|Periodic|PidController.Loop)(\\$.*)?");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.rokdeepc");

  @Test
  void packagesImportOnlyFromRowsBelow() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        String[] forbidden =
            ROWS.subList(0, row + 1).stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(pattern(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().assignedFrom(new PackagesAndValues()).should().beFreeOfCycles().check(PRODUCT);
  }

  /** Each package is a slice, and the value types of {@code control} are one of their own. */
  private static final class PackagesAndValues implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      if (!type.getPackageName().startsWith("org.rokdeepc")) {
        return SliceIdentifier.ignore();
      }
      boolean value = CONTROL_VALUES.matcher(type.getBaseComponentType().getName()).matches();
      return SliceIdentifier.of(value ? "control's values" : type.getPackageName());
    }

    @Override
    public String getDescription() {
      return "packages, with control's values apart";
    }
  }

  @Test
  void noClassNameStandsTwice() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheSupportedApiDispatchesToAMethod() {
    for (String method : List.of("rokdeepc", "deepc", "kernelmpc", "koopman", "narx")) {
      String folder = "org.rokdeepc.control." + method;
      noClasses()
          .that()
          .resideOutsideOfPackages(folder, "org.rokdeepc.control")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(folder)
          .check(PRODUCT);
    }
  }

  @Test
  void onlyLinalgKnowsTheMatrixLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern("linalg"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bytedeco..", "org.ejml..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheScenarioKnowsYaml() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern("scenario"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.yaml..")
        .check(PRODUCT);
  }

  private static String pattern(String name) {
    return "org.rokdeepc." + name + "..";
  }
}
