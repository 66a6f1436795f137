/**
 * YAML as a tree that knows its lines: reading it, laying overrides over it, and writing it. It
 * touches no other part of {@code scenario}.
 */
package org.rokdeepc.scenario.yaml;
