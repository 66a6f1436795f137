/**
 * The control problem on scaled signals: cost, limits, query and plan. It touches no other part of
 * {@code control}.
 */
package org.rokdeepc.control.problem;
