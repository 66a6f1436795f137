/**
 * Tables as people write them: where the header is, what a heading means, and what a cell holds. It
 * knows no file format, and touches only {@code support}.
 */
package org.rokdeepc.data.table;
