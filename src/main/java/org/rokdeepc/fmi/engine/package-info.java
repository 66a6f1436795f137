/**
 * The contract of a running model, whatever its FMI version, interface or process: an {@code
 * Engine}, what starts it, the values that it takes and how it fails.
 *
 * <p>It holds no native code, and imports only {@code ode}.
 */
package org.rokdeepc.fmi.engine;
