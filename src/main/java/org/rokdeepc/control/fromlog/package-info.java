/**
 * Finds the model of a log by its error in free run. It builds on {@code identify} and on the ARX
 * model of {@code data.survey}, and knows no controller.
 */
package org.rokdeepc.control.fromlog;
