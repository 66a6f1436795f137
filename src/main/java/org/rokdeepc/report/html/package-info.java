/** A page with plots, as one HTML file that needs no network. It knows no result. */
package org.rokdeepc.report.html;
