/**
 * What a controller is to be designed for: the plant's signals, the cost, the run to come, where
 * the data comes from, and which settings are left to be chosen.
 */
package org.rokdeepc.task;
