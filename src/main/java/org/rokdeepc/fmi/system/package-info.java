/**
 * A system of FMUs that stands in for one. {@code SystemContents} makes variables and couplings of
 * an SSP structure, and {@code SystemEngine} passes the values in their order and steps the FMUs.
 *
 * <p>It builds on {@code fmi}, which knows it only as a {@code Contents.Format}.
 */
package org.rokdeepc.fmi.system;
