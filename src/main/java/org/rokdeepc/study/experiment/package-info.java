/**
 * Experiments that design themselves: a look at the resting plant, a probe in open loop, then
 * rounds in closed loop. It touches no other part of {@code study}.
 */
package org.rokdeepc.study.experiment;
