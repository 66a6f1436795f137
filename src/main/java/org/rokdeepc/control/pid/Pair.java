package org.rokdeepc.control.pid;

/** The output that a loop measures and the input that it sets, by their positions. */
public record Pair(int output, int input) {}
