/** What every layer shares: the two kinds of error, and the wording of messages. */
package org.rokdeepc.support;
