/**
 * The one interface behind which each method stands, and what methods share. It may touch {@code
 * solve}, {@code estimate} and what they may.
 */
package org.rokdeepc.control.formulation;
