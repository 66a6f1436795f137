/**
 * Engines that run an FMU in this process. A {@code Binding} speaks one FMI version; {@code
 * CoSimulation} and {@code ModelExchange} step it and handle its events.
 *
 * <p>Only this package calls FMI functions. It may import {@code fmi.engine}, {@code fmi.ffi},
 * {@code ode}, {@code linalg} and {@code support}.
 */
package org.rokdeepc.fmi.binding;
