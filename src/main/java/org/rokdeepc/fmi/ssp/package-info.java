/**
 * Reads the files of SSP 1.0 and 2.0: system structures, parameter sets and parameter mappings. It
 * knows FMUs only by their paths.
 *
 * <p>It imports {@code fmi.xml}, {@code fmi.files}, {@code data.table} and {@code support}.
 */
package org.rokdeepc.fmi.ssp;
