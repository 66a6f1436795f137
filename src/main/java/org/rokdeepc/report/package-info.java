/** Results as files and text: CSV, JSON, offline HTML pages and console summaries. */
package org.rokdeepc.report;
