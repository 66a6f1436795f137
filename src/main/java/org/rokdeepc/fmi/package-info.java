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
 * <p>Inside, {@code FmuInstance} checks names and values and drives an {@code Engine}. An engine is
 * {@code CoSimulation} or {@code ModelExchange} over the {@code Binding} of one FMI version, or
 * javafmi, or a {@code WorkerEngine} that has one of those run in a process of its own.
 */
package org.rokdeepc.fmi;
