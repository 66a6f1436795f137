package org.rokdeepc.commission;

import java.util.Optional;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.design.Design;
import org.rokdeepc.task.ControlTask;

/**
 * A design, and how it came about.
 *
 * @param task with the chosen values in their place
 * @param tuning how those were chosen; empty when the task left nothing open
 */
public record Commissioned(ControlTask task, Design design, Optional<Tuning> tuning) {}
