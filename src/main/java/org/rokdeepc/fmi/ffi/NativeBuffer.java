package org.rokdeepc.fmi.ffi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;

/** Zeroed memory that C and Java both reach cheaply. It lives as long as this object does. */
public final class NativeBuffer {
  public final ByteBuffer bytes;
  public final long address;
  public final DoubleBuffer doubles;

  public NativeBuffer(int size) {
    // FMUs refuse a null pointer even for an empty array.
    bytes = ByteBuffer.allocateDirect(Math.max(size, Long.BYTES)).order(ByteOrder.nativeOrder());
    address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
    doubles = bytes.asDoubleBuffer();
  }

  /** The bytes, followed by a zero. */
  public static NativeBuffer of(byte[] content) {
    NativeBuffer buffer = new NativeBuffer(content.length + 1);
    buffer.bytes.put(0, content);
    return buffer;
  }

  public static NativeBuffer of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The C string at an address; empty for a null pointer. */
  public static String string(long address) {
    return address == 0 ? "" : new Pointer(address).getString(0, StandardCharsets.UTF_8.name());
  }

  public void clear() {
    bytes.put(0, new byte[bytes.capacity()]);
  }
}
