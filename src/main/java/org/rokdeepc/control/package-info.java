/**
 * Predictors and predictive controllers made from data alone. Start at {@link
 * org.rokdeepc.control.PredictiveController}.
 *
 * <p>Equation numbers are those of Huang, Lygeros and Dörfler, "Robust and Kernelized Data-Enabled
 * Predictive Control for Nonlinear Systems", arXiv 2206.01866.
 */
package org.rokdeepc.control;
