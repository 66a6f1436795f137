/** The trials of a tuning and its choice, on their own or as a part of the report of a run. */
package org.rokdeepc.report.tune;
