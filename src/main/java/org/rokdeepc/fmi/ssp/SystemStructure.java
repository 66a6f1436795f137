package org.rokdeepc.fmi.ssp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Units;

/**
 * A system with its nesting undone. Every name is the full one, such as {@code drive.motor.speed}.
 *
 * @param root the attributes of the file's root element
 * @param stepSize the coupling step that the file's author has noted for another tool
 * @param parameters in the order in which they apply: of two for one name, the later counts
 */
public record SystemStructure(
    Attributes root,
    String description,
    OptionalDouble startTime,
    OptionalDouble stopTime,
    OptionalDouble stepSize,
    List<Component> components,
    Map<String, Connector> connectors,
    List<Connection> connections,
    List<Parameter> parameters) {
  /** An FMU. Its {@code implementation} is "ModelExchange", "CoSimulation", "any" or empty. */
  public record Component(String name, Path file, String implementation, SspElement source) {}

  /** What a connector belongs to. */
  public enum Owner {
    COMPONENT,
    SUBSYSTEM,
    SYSTEM
  }

  /** A connector, with its {@code kind} and {@code type} as SSP spells them. */
  public record Connector(
      String name,
      Owner owner,
      String kind,
      String type,
      String unit,
      Units units,
      String description) {
    public boolean isParameter() {
      return kind.equals("parameter") || kind.equals("structuralParameter");
    }

    /** Whether values flow through it into its owner. */
    public boolean leadsIn() {
      return isParameter() || kind.equals("input");
    }
  }

  /** A connection, in the direction in which its values flow. */
  public record Connection(
      String from, String to, Transformation transformation, SspElement source) {
    public String label() {
      return from + " -> " + to;
    }
  }
}
