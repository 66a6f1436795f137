/**
 * From the times that a logger wrote to one row per sample: finding the time, telling jitter from
 * gaps, and resampling. It touches only {@code table} and {@code support}.
 */
package org.rokdeepc.data.clock;
