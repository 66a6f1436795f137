/** The results of {@code verify}. */
package org.rokdeepc.report.verify;
