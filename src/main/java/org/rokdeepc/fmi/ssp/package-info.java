/**
 * The files of the SSP standard, which give parameters to FMUs.
 *
 * <p>It stands above {@code fmi}, and uses its public classes and {@code fmi.xml}.
 */
package org.rokdeepc.fmi.ssp;
