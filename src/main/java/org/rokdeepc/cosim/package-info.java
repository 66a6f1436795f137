/**
 * Co-simulation: the plant, its wiring, and the script and goal of a run. The packages below it
 * step the plant.
 *
 * <p>One time convention holds throughout. Row k has the time t_k = start + k Ts, the outputs read
 * at t_k, and the inputs held from t_k to t_k+1. The last row repeats the last input.
 */
package org.rokdeepc.cosim;
