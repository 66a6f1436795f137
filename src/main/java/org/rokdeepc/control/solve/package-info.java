/**
 * Sequential quadratic programming on a reduced model. It may touch {@code model} and {@code
 * problem}.
 */
package org.rokdeepc.control.solve;
