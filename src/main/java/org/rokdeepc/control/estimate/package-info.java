/**
 * From measurements to the state that a plan starts from. It may touch {@code model} and {@code
 * problem}.
 */
package org.rokdeepc.control.estimate;
