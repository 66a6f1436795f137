/**
 * An engine in a process of its own, which the master starts, talks to, watches and survives.
 *
 * <p>It may import {@code fmi.binding}, {@code fmi.engine}, {@code fmi.ffi}, {@code fmi.files},
 * {@code ode} and {@code support}.
 */
package org.rokdeepc.fmi.worker;
