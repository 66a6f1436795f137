/**
 * The few dense operations, and the only place that knows a matrix library. Small matrices are
 * {@code double[][]} by rows; large ones are {@link org.rokdeepc.linalg.Dense}.
 */
package org.rokdeepc.linalg;
