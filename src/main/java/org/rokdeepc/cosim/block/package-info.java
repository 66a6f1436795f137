/**
 * An exported block as the controller of a run, and the names that it shares with the exporter. It
 * touches no other package below {@code cosim}.
 */
package org.rokdeepc.cosim.block;
