/** One run, and what is judged of it. It may touch {@code tune} and {@code stage}. */
package org.rokdeepc.study.run;
