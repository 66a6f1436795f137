/** Numbers, tables, JSON and CSV as text. It knows no result, and touches no file. */
package org.rokdeepc.report.format;
