/** The benchmark of plants: textbook equations, each with a task, and the controllers' scores. */
package org.rokdeepc.study.textbook;
