package org.rokdeepc.fmi.ssp;

import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the parameter bindings of a component or a system.
 *
 * @param componentFolder where the component's own source lies unpacked
 */
record Bindings(Document document, Optional<Path> componentFolder) {
  /** The parameters under their full names, of which {@code path} is the start. */
  List<Parameter> of(SspElement owner, String path) {
    List<Parameter> bound = new ArrayList<>();
    for (SspElement binding : owner.list("ParameterBindings")) {
      Optional<Map<String, List<SspElement>>> mapping =
          binding
              .child("ParameterMapping")
              .flatMap(element -> content(element, "ParameterMapping", "mapping"))
              .map(Bindings::entriesBySource);
      for (Parameter parameter :
          content(binding, Parameter.SET, "set").map(Parameter::of).orElse(List.of())) {
        String name = binding.text("prefix") + parameter.name();
        if (mapping.isEmpty()) {
          bound.add(parameter.mapped(path + name, Transformation.PLAIN));
          continue;
        }
        // SSP 5.2.3: a mapping applies only the parameters that it names.
        for (SspElement entry : mapping.get().getOrDefault(name, List.of())) {
          bound.add(parameter.mapped(path + entry.required("target"), Transformation.of(entry)));
        }
      }
    }
    return bound;
  }

  private static Map<String, List<SspElement>> entriesBySource(SspElement mapping) {
    return mapping.children().stream()
        .filter(entry -> entry.name().equals("MappingEntry"))
        .collect(groupingBy(entry -> entry.required("source")));
  }

  /** The set or the mapping that an element holds, or that its source does. */
  private Optional<SspElement> content(SspElement holder, String root, String kind) {
    String type = holder.text("type");
    if (!type.isEmpty() && !type.equals("application/x-ssp-parameter-" + kind)) {
      throw holder.error(
          "the type '%s' is not supported. Give an SSP parameter %s.".formatted(type, kind));
    }
    if (holder.text("source").isEmpty()) {
      return holder.descendants().filter(element -> element.name().equals(root)).findFirst();
    }
    boolean inComponent = holder.text("sourceBase").equals("component");
    Path file =
        inComponent && componentFolder.isPresent()
            ? Document.source(holder, componentFolder.get(), componentFolder)
            : document.source(holder);
    return Optional.of(SspElement.read(file, holder.text("source"), root));
  }
}
