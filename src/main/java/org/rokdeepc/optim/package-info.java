/** Small dense solvers that run inside the control loop, without allocation. */
package org.rokdeepc.optim;
