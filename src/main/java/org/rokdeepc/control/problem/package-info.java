/**
 * The control problem on scaled signals: cost, limits, query and plan. Of the rest of {@code
 * control} it touches the value types alone.
 */
package org.rokdeepc.control.problem;
