package org.rokdeepc.fmi;

/** The elements of an .ssd file, as text. */
final class SspText {
  private SspText() {}

  static String document(String system) {
    return "<SystemStructureDescription version='2.0' name='S'><System name='S'>%s</System></SystemStructureDescription>"
        .formatted(system);
  }

  static String system(String name, String content) {
    return "<System name='%s'>%s</System>".formatted(name, content);
  }

  static String mapped(String binding, String entries) {
    String mapping = "<ParameterMapping><ParameterMapping>%s</ParameterMapping></ParameterMapping>";
    return binding.replace("</ParameterValues>", "</ParameterValues>" + mapping.formatted(entries));
  }

  static String body(String elements, String connections) {
    return "<Elements>%s</Elements><Connections>%s</Connections>".formatted(elements, connections);
  }

  static String fmu(String name, String file, String... bound) {
    return "<Component name='%s' source='%s.fmu'>%s</Component>"
        .formatted(name, file, bindings(String.join("", bound)));
  }

  static String wire(String from, String to, String transformation) {
    return "<Connection %s %s>%s</Connection>"
        .formatted(end("start", from), end("end", to), transformation);
  }

  static String end(String side, String name) {
    int dot = name.indexOf('.');
    return (dot < 0 ? "" : "%sElement='%s' ".formatted(side, name.substring(0, dot)))
        + "%sConnector='%s'".formatted(side, name.substring(dot + 1));
  }

  static String connectors(String list) {
    return "<Connectors>" + list + "</Connectors>";
  }

  static String connector(String name, String kind, String unit) {
    return "<Connector name='%s' kind='%s'><Real unit='%s'/></Connector>"
        .formatted(name, kind, unit);
  }

  static String bindings(String list) {
    return "<ParameterBindings>" + list + "</ParameterBindings>";
  }

  static String bind(String name, String value, String unit) {
    return "<ParameterBinding><ParameterValues><ParameterSet><Parameters><Parameter name='%s'><Real value='%s' unit='%s'/></Parameter></Parameters></ParameterSet></ParameterValues></ParameterBinding>"
        .formatted(name, value, unit);
  }
}
