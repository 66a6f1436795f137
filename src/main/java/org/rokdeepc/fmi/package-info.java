/**
 * The FMI importer: FMI 1.0, 2.0 and 3.0, co-simulation and model exchange, behind one interface.
 *
 * <pre>{@code
 * try (Fmu fmu = Fmu.open(Path.of("Plant.fmu"));
 *     FmuInstance plant = fmu.instantiate(FmuOptions.defaults())) {
 *   plant.setStartValue("gain", "2.5");
 *   VariableSet u = plant.select(List.of("u"));
 *   VariableSet y = plant.select(List.of("y"));
 *   plant.initialize(0, 1);
 *   for (int k = 1; k <= 100; k++) {
 *     plant.set(u, input);
 *     plant.stepTo(k * 0.01);
 *     plant.get(y, output);
 *   }
 * }
 * }</pre>
 *
 * <p>This package holds the supported classes and reads the model description into them. {@code
 * FmuInstance} checks names and values, and drives an engine of {@code fmi.binding} in this process
 * or of {@code fmi.worker} in another. It may import {@code ode}, {@code support} and its
 * sub-packages but {@code fmi.system}. It never meets {@code control}.
 */
package org.rokdeepc.fmi;
