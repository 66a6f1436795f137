package org.rokdeepc.fmi.ffi;

import com.sun.jna.CallbackProxy;
import com.sun.jna.Platform;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The logger of FMI 1.0 and 2.0: (pointer, name, status, category, format, ...).
 *
 * <p>JNA has no variadic callbacks. So this one declares enough arguments to cover the spare
 * registers and the start of the stack, and picks from them as the calling convention says.
 */
public final class PrintfLogger implements CallbackProxy {
  private static final int STATUS = 2;
  private static final int FORMAT = 4;
  private static final int FIRST_WORD = 5;
  private static final int FIRST_DOUBLE = FIRST_WORD + 3;
  private static final int FIRST_STACKED = FIRST_DOUBLE + 8;
  private static final int ARGUMENTS = FIRST_STACKED + 16;

  private final BiConsumer<Integer, String> log;

  /** {@code log} is given the status and the expanded text. */
  public PrintfLogger(BiConsumer<Integer, String> log) {
    this.log = log;
  }

  @Override
  public Class<?>[] getParameterTypes() {
    Class<?>[] types = new Class<?>[ARGUMENTS];
    Arrays.fill(types, long.class);
    Arrays.fill(types, FIRST_DOUBLE, FIRST_STACKED, double.class);
    types[STATUS] = int.class;
    return types;
  }

  @Override
  public Class<?> getReturnType() {
    return void.class;
  }

  @Override
  public @Nullable Object callback(Object[] arguments) {
    Deque<Long> words = new ArrayDeque<>();
    Deque<Long> doubles = new ArrayDeque<>();
    Deque<Long> stack = new ArrayDeque<>();
    // Windows on x86-64 and macOS on ARM pass all of these variadic arguments on the stack.
    boolean stackOnly = Platform.isARM() ? Platform.isMac() : Platform.isWindows();
    int firstUsed = Platform.isARM() && stackOnly ? FIRST_STACKED : FIRST_WORD;
    int spareRegisters = Platform.isARM() ? FIRST_DOUBLE - FIRST_WORD : 1;
    for (int i = firstUsed; i < ARGUMENTS; i++) {
      if (arguments[i] instanceof Double value) {
        (stackOnly ? stack : doubles).add(Double.doubleToRawLongBits(value));
      } else {
        (!stackOnly && i < FIRST_WORD + spareRegisters ? words : stack).add((Long) arguments[i]);
      }
    }
    String format = NativeBuffer.string((Long) arguments[FORMAT]);
    String text =
        Printf.expand(
            format,
            floating -> {
              Deque<Long> registers = floating ? doubles : words;
              return registers.isEmpty() ? stack.poll() : registers.poll();
            });
    log.accept((Integer) arguments[STATUS], text);
    return null;
  }
}
