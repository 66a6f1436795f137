package org.rokdeepc.support;

import java.util.Objects;

/** The version of rokdeepc that is running. */
public final class Version {
  /** The jar's manifest has it. */
  public static final String CURRENT =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "(not packaged)");

  private Version() {}
}
