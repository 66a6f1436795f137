/** Chooses the settings that a task leaves open. It may touch {@code experiment}. */
package org.rokdeepc.commission.tune;
