/** What every layer shares: the two kinds of error, the wording of messages, and writing files. */
package org.rokdeepc.support;
