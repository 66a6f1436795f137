/**
 * Runs several engines as one: the couplings between their variables, the order in which those pass
 * values, and the stepping.
 *
 * <p>It reads no files, and imports only {@code fmi.engine} and {@code support}.
 */
package org.rokdeepc.fmi.system;
