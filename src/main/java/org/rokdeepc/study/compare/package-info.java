/**
 * Controllers side by side, resumable and in shards. It may touch {@code batch} and what that may.
 */
package org.rokdeepc.study.compare;
