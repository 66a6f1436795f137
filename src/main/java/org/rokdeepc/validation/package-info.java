/** Checks of an FMU: on its own, against another tool's result, or against another FMU. */
package org.rokdeepc.validation;
