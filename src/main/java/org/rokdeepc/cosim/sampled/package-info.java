/** A plant that is written in Java, and steps once per sample. */
package org.rokdeepc.cosim.sampled;
