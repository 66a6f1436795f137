/**
 * Open-loop simulation of an FMU. A {@code Simulation} steps over a {@code TimeGrid}, sets its
 * {@code Inputs} from the {@code Columns} of a file, and hands each {@code Row} on as it is read.
 */
package org.rokdeepc.simulation;
