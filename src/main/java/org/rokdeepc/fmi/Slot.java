package org.rokdeepc.fmi;

/**
 * Where one value lives in an FMU: element {@code index} of the {@code size} behind a reference.
 */
record Slot(VariableType type, int valueReference, int size, int index) {}
