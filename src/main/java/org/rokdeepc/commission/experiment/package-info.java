/**
 * Experiments that design themselves: a look at the resting plant, a probe in open loop, then
 * rounds in closed loop.
 */
package org.rokdeepc.commission.experiment;
