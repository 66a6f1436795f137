/**
 * From a YAML file to validated, immutable records: {@link org.rokdeepc.scenario.ScenarioSource} is
 * the file with its overrides, and resolves to a {@link org.rokdeepc.scenario.Scenario}.
 */
package org.rokdeepc.scenario;
