package org.rokdeepc.fmi;

import com.sun.jna.Memory;
import java.nio.charset.StandardCharsets;

/** A C string in UTF-8 that outlives the call, since FMUs keep the pointers they are given. */
final class NativeString extends Memory {
  NativeString(String text) {
    super(text.getBytes(StandardCharsets.UTF_8).length + 1L);
    setString(0, text, StandardCharsets.UTF_8.name());
  }

  @Override
  public String toString() {
    return getString(0, StandardCharsets.UTF_8.name());
  }
}
