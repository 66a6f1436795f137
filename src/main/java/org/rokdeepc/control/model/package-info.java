/** Predictors of a whole horizon, and the checks on their data. It may touch {@code problem}. */
package org.rokdeepc.control.model;
