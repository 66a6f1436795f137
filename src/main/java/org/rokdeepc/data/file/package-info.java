/**
 * One reader for each file format that holds tables. Only this package touches the libraries for
 * CSV, Excel and MATLAB files, each of which is loaded when a file needs it.
 */
package org.rokdeepc.data.file;
