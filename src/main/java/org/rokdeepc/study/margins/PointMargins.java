package org.rokdeepc.study.margins;

import java.util.List;
import java.util.Optional;

/**
 * One input's loop at one working point, for small signals.
 *
 * @param references one for each output
 * @param response empty where the loop does not come to rest, or the input rests at a limit
 * @param linear whether a large signal gets the same answer
 */
public record PointMargins(
    List<Double> references, Optional<LoopResponse> response, Margins margins, boolean linear) {}
