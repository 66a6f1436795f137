package org.rokdeepc.cosim;

import java.util.List;
import java.util.Map;

/**
 * What happens to one instance of the plant, whatever drives its inputs.
 *
 * @param startValues from each variable's name to its value, as text
 */
public record Script(Clock clock, Map<String, String> startValues, List<Event> events) {}
