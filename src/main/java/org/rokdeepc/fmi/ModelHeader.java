package org.rokdeepc.fmi;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.fmi.engine.InputClock;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Units;

/**
 * All of a description but the variables. Not supported.
 *
 * @param root the attributes of the root element
 * @param dependencies what feeds each output directly, for the outputs that say so
 */
public record ModelHeader(
    FmiVersion version,
    Attributes root,
    Map<InterfaceType, Attributes> interfaces,
    ModelDescription.DefaultExperiment experiment,
    int stateCount,
    Binaries.Sources sources,
    List<InputClock> clocks,
    Set<Long> listedOutputs,
    Map<Long, List<Long>> dependencies,
    Units units) {
  public static ModelHeader of(ModelDescription description) {
    return description.header();
  }

  public ModelDescription describe(List<Declaration> variables) {
    return new ModelDescription(this, new VariableTable(variables, Map.of()));
  }
}
