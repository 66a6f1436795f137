/**
 * Input and output data: experiments, the data matrices built from them, and logs read into them.
 * It reads files through {@code file}, {@code table} and {@code clock}, and knows no controller.
 */
package org.rokdeepc.data;
