/** What the Python package calls. It is no supported Java API. */
package org.rokdeepc.bridge;
