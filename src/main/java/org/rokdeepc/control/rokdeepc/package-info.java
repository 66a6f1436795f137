/**
 * RoKDeePC in its quadratic and robust forms, with their planners. It may touch {@code formulation}
 * and what that may, but no other method.
 */
package org.rokdeepc.control.rokdeepc;
