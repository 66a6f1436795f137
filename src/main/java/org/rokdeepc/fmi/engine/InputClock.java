package org.rokdeepc.fmi.engine;

/**
 * A periodic FMI 3.0 clock that the importer must tick. Times are in seconds.
 *
 * @param interval NaN when the FMU gives it only after initialisation
 */
public record InputClock(int valueReference, double interval, double shift) {}
