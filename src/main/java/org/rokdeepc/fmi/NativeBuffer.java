package org.rokdeepc.fmi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Zeroed memory that C and Java both reach cheaply. It lives as long as this object does. */
final class NativeBuffer {
  final ByteBuffer bytes;
  final long address;

  NativeBuffer(int size) {
    // FMUs refuse a null pointer even for an empty array.
    bytes = ByteBuffer.allocateDirect(Math.max(size, Long.BYTES)).order(ByteOrder.nativeOrder());
    address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
  }

  /** The bytes, followed by a zero. */
  static NativeBuffer of(byte[] content) {
    NativeBuffer buffer = new NativeBuffer(content.length + 1);
    buffer.bytes.put(0, content);
    return buffer;
  }

  static NativeBuffer of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The C string at an address; empty for a null pointer. */
  static String string(long address) {
    return address == 0 ? "" : new Pointer(address).getString(0, StandardCharsets.UTF_8.name());
  }

  void clear() {
    bytes.put(0, new byte[bytes.capacity()]);
  }

  void putDoubles(double[] values) {
    for (int i = 0; i < values.length; i++) {
      bytes.putDouble(i * Double.BYTES, values[i]);
    }
  }

  void getDoubles(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = bytes.getDouble(i * Double.BYTES);
    }
  }
}
