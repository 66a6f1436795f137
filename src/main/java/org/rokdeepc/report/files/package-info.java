/** The folders of results, in which a command replaces only what it wrote earlier. */
package org.rokdeepc.report.files;
