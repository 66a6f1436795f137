/**
 * Safe reading of the XML that FMI and SSP write, and the unit definitions that both share.
 *
 * <p>It imports only {@code support}.
 */
package org.rokdeepc.fmi.xml;
