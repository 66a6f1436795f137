/** Chooses the settings that are {@code auto}. It may touch {@code stage}. */
package org.rokdeepc.study.tune;
