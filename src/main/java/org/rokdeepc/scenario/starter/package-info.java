/** Writes a first scenario for a plant, which it may try in short runs. */
package org.rokdeepc.scenario.starter;
