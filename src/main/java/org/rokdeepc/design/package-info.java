/**
 * A trained controller as a value, and its file {@code controller.design}. {@link
 * org.rokdeepc.design.Design} is the way in.
 */
package org.rokdeepc.design;
