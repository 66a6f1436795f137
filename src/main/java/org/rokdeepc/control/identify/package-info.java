/**
 * The NARX model, and its identification by the prediction-error method. It works on signals in any
 * units, and touches no other part of {@code control}.
 */
package org.rokdeepc.control.identify;
