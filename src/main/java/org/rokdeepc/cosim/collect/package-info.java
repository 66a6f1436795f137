/**
 * Training data from a plant: its excitation, its experiments and their recordings. It may touch
 * {@code loop}.
 */
package org.rokdeepc.cosim.collect;
