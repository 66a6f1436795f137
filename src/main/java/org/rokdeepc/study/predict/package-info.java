/** Predictors side by side, in open loop. It may touch {@code batch} and what that may. */
package org.rokdeepc.study.predict;
