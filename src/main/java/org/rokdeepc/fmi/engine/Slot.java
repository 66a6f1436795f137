package org.rokdeepc.fmi.engine;

/**
 * Where one value lives in an FMU: element {@code index} of the {@code size} behind a reference.
 */
public record Slot(CType type, int valueReference, int size, int index) {}
