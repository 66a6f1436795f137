/**
 * Open-loop simulation of an FMU. A {@code Simulation} steps over a {@code TimeGrid}, sets its
 * {@code Inputs} from the columns of a file, and hands each {@code ResultRow} on as it is read.
 *
 * <p>It may import {@code cosim}, {@code fmi}, {@code data} and {@code support}.
 */
package org.rokdeepc.simulation;
