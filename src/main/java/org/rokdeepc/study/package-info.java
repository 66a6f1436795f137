/** What is done with a scenario: its stages, and the studies that are composed of them. */
package org.rokdeepc.study;
