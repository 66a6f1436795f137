/**
 * A trained controller as an FMU: the prebuilt C runtime, a model description, and the trained
 * matrices as a resource.
 */
package org.rokdeepc.export;
