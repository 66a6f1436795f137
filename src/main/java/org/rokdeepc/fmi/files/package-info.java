/**
 * An FMU on disk: safe unpacking, temporary folders, and finding or compiling this machine's
 * library.
 *
 * <p>It runs no FMU code, and imports only {@code fmi.xml} and {@code support}.
 */
package org.rokdeepc.fmi.files;
