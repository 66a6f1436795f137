/**
 * What studies of many runs share: the plan, the workers and the statistics. It may touch {@code
 * run} and what that may.
 */
package org.rokdeepc.study.batch;
