/**
 * Checks of an FMU: on its own, against another tool's result, or against another FMU.
 *
 * <p>It may import {@code simulation} and what lies below that, and writes no file.
 */
package org.rokdeepc.validation;
