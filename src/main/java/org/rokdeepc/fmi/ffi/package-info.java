/**
 * Calls between Java and C, through JNA: libraries, memory, fast calls and the printf logger.
 *
 * <p>It knows no FMI function, and may import {@code fmi.files} and {@code support}.
 */
package org.rokdeepc.fmi.ffi;
