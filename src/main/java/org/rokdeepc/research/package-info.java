/** Controllers of your own, in the comparison of a scenario. */
package org.rokdeepc.research;
