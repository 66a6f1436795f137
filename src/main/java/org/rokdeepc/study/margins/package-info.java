/** A loop's gain, phase and delay margins, by experiment. */
package org.rokdeepc.study.margins;
