/**
 * Adaptive Runge-Kutta solvers of ordinary differential equations, explicit and implicit, with
 * dense output. An {@code Integrator} takes one {@code Step} at a time.
 *
 * <p>It knows nothing of FMI, and imports only Hipparchus.
 */
package org.rokdeepc.ode;
