/** A design in words and plots. */
package org.rokdeepc.report.design;
