package org.rokdeepc.export;

/**
 * What a block in single precision takes of a microcontroller.
 *
 * @param memoryBytes enough on any target; one with 32-bit addresses needs a little less
 * @param flashBytes an estimate for a Cortex-M4F, of the code and the data
 * @param instructions an estimate for the same, of the longest sample; NaN for a solver that
 *     iterates
 */
public record TargetNeeds(int memoryBytes, int flashBytes, double instructions) {}
