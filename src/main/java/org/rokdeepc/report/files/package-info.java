/** Writes results whole or not at all, and replaces only what an earlier command wrote. */
package org.rokdeepc.report.files;
