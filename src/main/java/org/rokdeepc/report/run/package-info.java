/** What a user gets of one run: the console summary, the page, the CSV files and the summary. */
package org.rokdeepc.report.run;
