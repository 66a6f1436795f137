/**
 * The PID law of one loop, and the tuning of several on a simulated plant. It may touch {@code
 * problem} and {@code identify}.
 */
package org.rokdeepc.control.pid;
