package org.rokdeepc.study.margins;

import java.util.List;

/**
 * The margins at one input.
 *
 * @param worst over the working points, for small signals and large ones
 */
public record InputMargins(String input, Margins worst, List<PointMargins> points) {}
