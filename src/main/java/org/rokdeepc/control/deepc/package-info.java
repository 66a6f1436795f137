/**
 * DeePC, the linear baseline. It may touch {@code formulation} and what that may, but no other
 * method.
 */
package org.rokdeepc.control.deepc;
