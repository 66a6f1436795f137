/** Input and output data: experiments, the data matrices built from them, and CSV files. */
package org.rokdeepc.data;
