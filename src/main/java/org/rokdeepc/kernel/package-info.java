/** Kernels, and their sections at the data with first and second derivatives in the inputs. */
package org.rokdeepc.kernel;
