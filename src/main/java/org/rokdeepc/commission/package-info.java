/**
 * From a task, and a plant or its data, to a design. {@link org.rokdeepc.commission.Commissioning}
 * is the way in from Java.
 */
package org.rokdeepc.commission;
