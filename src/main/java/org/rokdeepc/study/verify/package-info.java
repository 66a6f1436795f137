/** How wrong a model may be: margins, and runs over a family of plants. */
package org.rokdeepc.study.verify;
