package org.rokdeepc.cosim;

/**
 * One column of a table over time, in the plant's own units.
 *
 * @param name the plant's variable
 * @param unit its declared unit, or empty
 * @param values one value per row; a Boolean is 0 or 1
 */
public record Series(String name, String unit, double[] values) {}
