/**
 * The master that steps a plant, the closed loop around it, and the metrics of that loop. It
 * touches no other package below {@code cosim}.
 */
package org.rokdeepc.cosim.loop;
