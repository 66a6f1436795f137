/**
 * Nonlinear MPC on an identified NARX model: its filter, its planner and the price on leaving the
 * data. It builds on {@code identify} and on the parts that all methods share.
 */
package org.rokdeepc.control.narx;
