/**
 * Judges a closed loop from its true signals, beside the same run with the inputs held. It runs no
 * plant and writes no file.
 */
package org.rokdeepc.study.verdict;
