package org.rokdeepc.fmi.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rokdeepc.fmi.Contents;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.ModelContents;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.ssp.SystemReader;
import org.rokdeepc.fmi.ssp.SystemStructure;
import org.rokdeepc.fmi.ssp.SystemStructure.Component;
import org.rokdeepc.support.Errors;

/** A system of FMUs from an SSP file, which stands in for one co-simulation FMU. */
final class SystemContents implements Contents {
  /** How {@code Fmu} finds this package, which builds on it. */
  public static final class SspFormat implements Format {
    @Override
    public Optional<Contents> open(Path file, Path scratch) {
      return Optional.of(file)
          .filter(SystemReader::isSystem)
          .map(ssp -> new SystemContents(ssp, scratch));
    }
  }

  private final SystemStructure structure;
  private final List<ModelContents> models;
  private final List<String> warnings = new ArrayList<>();
  private final SystemVariables variables;
  private final ModelDescription description;
  private final CouplingOrder order;
  private final Set<Integer> feeding;

  private SystemContents(Path file, Path scratch) {
    Map<Path, ModelContents> opened = new HashMap<>();
    structure = SystemReader.read(file, scratch, fmu -> open(fmu, scratch, opened).folder());
    models = structure.components().stream().map(c -> open(c.file(), scratch, opened)).toList();
    variables =
        new SystemVariables(structure, models.stream().map(ModelContents::description).toList());
    SystemCouplings couplings = new SystemCouplings(structure, variables, warnings::add);
    description = couplings.description();
    order = couplings.order;
    feeding = couplings.feeding();
  }

  /** Components of one FMU share its files. */
  private static ModelContents open(Path fmu, Path scratch, Map<Path, ModelContents> opened) {
    Path home = scratch.resolve("c" + opened.size());
    return Errors.at(
        String.valueOf(fmu.getFileName()),
        () -> opened.computeIfAbsent(fmu, key -> new ModelContents(key, home)));
  }

  @Override
  public ModelDescription description() {
    return description;
  }

  @Override
  public List<ModelContents> models() {
    return models;
  }

  @Override
  public Map<String, String> startValues() {
    return variables.startValues;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public SystemLaunch launch(FmuOptions options) {
    List<Launch> launches = new ArrayList<>();
    for (Component component : structure.components()) {
      ModelContents model = models.get(launches.size());
      launches.add(Errors.at(component.name(), () -> model.launch(options, component)));
    }
    return new SystemLaunch(
        launches,
        variables.addresses,
        feeding,
        order,
        options.couplingStep().orElse(structure.stepSize().orElse(Double.POSITIVE_INFINITY)));
  }
}
