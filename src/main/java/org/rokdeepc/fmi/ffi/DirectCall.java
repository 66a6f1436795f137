package org.rokdeepc.fmi.ffi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * A C function bound by JNA's direct mapping, which is many times faster than its reflective call.
 *
 * <p>Two shapes serve every FMI function that is called often: in all 64-bit calling conventions
 * pointers, sizes and flags each take one word, and a function ignores arguments beyond its own.
 */
public interface DirectCall {
  int words(long a, long b, long c, long d, long e, long f);

  int timed(long instance, double time, double step, long a, long b, long c, long d, long e);

  /** The template of {@link #bind}. */
  final class Stub implements DirectCall {
    @Override
    public native int words(long a, long b, long c, long d, long e, long f);

    @Override
    public native int timed(
        long instance, double time, double step, long a, long b, long c, long d, long e);
  }

  /**
   * Binds the function that the library's function mapper names. Direct mapping ties a class to one
   * function for good, so each gets a fresh copy of {@link Stub}.
   */
  static DirectCall bind(NativeLibrary library) {
    try (InputStream in = DirectCall.class.getResourceAsStream("DirectCall$Stub.class")) {
      byte[] template = Objects.requireNonNull(in).readAllBytes();
      Class<?> copy = MethodHandles.lookup().defineHiddenClass(template, true).lookupClass();
      Native.register(copy, library);
      return (DirectCall) copy.getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("The native call stub cannot be loaded.", e);
    }
  }
}
