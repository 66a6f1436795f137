package org.rokdeepc.task;

import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Script;

/**
 * The run that a controller is designed for.
 *
 * @param script its clock has no samples where the task does not say how long the run lasts
 * @param goal a reference whose rest is NaN rests at its signal's offset, whichever is chosen
 * @param safeRange outside which an experiment ends
 * @param family the plants that the controller must serve, of which the run has one
 * @param realTime whether the wall clock paces the loop
 */
public record RunConditions(
    Script script, Goal goal, OutputRange safeRange, Family family, long seed, boolean realTime) {}
