package org.rokdeepc.fmi.binding;

import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.engine.CType;
import org.rokdeepc.fmi.engine.CType.Kind;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.fmi.ffi.NativeBuffer;

/** Reads and writes slots of one type with one FMI call, through buffers made once. */
final class NativeAccess implements Engine.Access {
  private final CType type;

  private final Binding.Call getter;
  private final Binding.Call setter;

  /** For each slot, its place in the C array. */
  private final int[] cells;

  private final int referenceCount;
  private final int cellCount;

  /** FMI sets whole arrays, so the elements left out are read first. */
  private final boolean partial;

  private final NativeBuffer references;
  private final NativeBuffer data;
  private final NativeBuffer binarySizes;

  /** The strings and binaries that {@link #data} points to. */
  private final Map<Integer, NativeBuffer> contents = new HashMap<>();

  NativeAccess(Binding binding, List<Slot> slots) {
    type = slots.get(0).type();
    getter = binding.call("Get" + type.noun());
    setter = binding.call("Set" + type.noun());
    cells = new int[slots.size()];
    references = new NativeBuffer(cells.length * Integer.BYTES);
    Map<Integer, Integer> firstCells = new HashMap<>();
    int next = 0;
    for (int i = 0; i < cells.length; i++) {
      Slot slot = slots.get(i);
      Integer first = firstCells.get(slot.valueReference());
      if (first == null) {
        first = next;
        next += slot.size();
        references.bytes.putInt(firstCells.size() * Integer.BYTES, slot.valueReference());
        firstCells.put(slot.valueReference(), first);
      }
      cells[i] = first + slot.index();
    }
    referenceCount = firstCells.size();
    cellCount = next;
    partial = IntStream.of(cells).distinct().count() < cellCount;
    data = new NativeBuffer(cellCount * type.bytes());
    binarySizes = new NativeBuffer(type.kind() == Kind.BINARY ? cellCount * Long.BYTES : 0);
  }

  @Override
  public void read(Values into) {
    transfer(getter);
    for (int i = 0; i < cells.length; i++) {
      if (type.isNumeric()) {
        into.words()[i] = word(cells[i]);
      } else {
        into.texts()[i] = text(cells[i]);
      }
    }
  }

  @Override
  public void write(Values values) {
    if (partial) {
      transfer(getter);
      // The FMU's own strings last only until its next call.
      for (int cell = 0; cell < cellCount && !type.isNumeric(); cell++) {
        putText(cell, text(cell));
      }
    }
    for (int i = 0; i < cells.length; i++) {
      if (type.isNumeric()) {
        putWord(cells[i], values.words()[i]);
      } else {
        putText(cells[i], values.texts()[i]);
      }
    }
    transfer(setter);
  }

  /** Before FMI 3.0 the functions end ahead of the count of values. */
  private void transfer(Binding.Call call) {
    int status =
        type.kind() == Kind.BINARY
            ? call.words(
                references.address, referenceCount, binarySizes.address, data.address, cellCount)
            : call.words(references.address, referenceCount, data.address, cellCount, 0);
    call.check(status, () -> describe(FmiStatus.isGood(status)));
  }

  private long word(int cell) {
    int at = cell * type.bytes();
    long word = signedWord(at);
    return switch (type.kind()) {
      case FLOAT -> isSingle() ? Double.doubleToRawLongBits(data.bytes.getFloat(at)) : word;
      case UNSIGNED -> word & (-1L >>> (Long.SIZE - Byte.SIZE * type.bytes()));
      case BOOLEAN -> word == 0 ? 0 : 1;
      default -> word;
    };
  }

  private boolean isSingle() {
    return type.kind() == Kind.FLOAT && type.bytes() == Float.BYTES;
  }

  private long signedWord(int at) {
    return switch (type.bytes()) {
      case Byte.BYTES -> data.bytes.get(at);
      case Short.BYTES -> data.bytes.getShort(at);
      case Integer.BYTES -> data.bytes.getInt(at);
      default -> data.bytes.getLong(at);
    };
  }

  private void putWord(int cell, long word) {
    int at = cell * type.bytes();
    if (isSingle()) {
      data.bytes.putFloat(at, (float) Double.longBitsToDouble(word));
      return;
    }
    switch (type.bytes()) {
      case Byte.BYTES -> data.bytes.put(at, (byte) word);
      case Short.BYTES -> data.bytes.putShort(at, (short) word);
      case Integer.BYTES -> data.bytes.putInt(at, (int) word);
      default -> data.bytes.putLong(at, word);
    }
  }

  private String text(int cell) {
    long address = word(cell);
    if (type.kind() == Kind.STRING || address == 0) {
      return NativeBuffer.string(address);
    }
    int size = Math.toIntExact(binarySizes.bytes.getLong(cell * Long.BYTES));
    return HexFormat.of().formatHex(new Pointer(address).getByteArray(0, size));
  }

  private void putText(int cell, String text) {
    NativeBuffer content;
    if (type.kind() == Kind.STRING) {
      content = NativeBuffer.of(text);
    } else {
      content = NativeBuffer.of(HexFormat.of().parseHex(text));
      binarySizes.bytes.putLong(cell * Long.BYTES, text.length() / 2);
    }
    contents.put(cell, content);
    putWord(cell, content.address);
  }

  private String describe(boolean textsAreValid) {
    StringJoiner listed = new StringJoiner(", ", "vr=[", "]");
    for (int i = 0; i < referenceCount; i++) {
      listed.add(Integer.toUnsignedString(references.bytes.getInt(i * Integer.BYTES)));
    }
    StringJoiner values = new StringJoiner(", ", ", values=[", "]");
    for (int cell = 0; cell < cellCount; cell++) {
      if (type.kind() == Kind.FLOAT) {
        values.add(Double.toString(Double.longBitsToDouble(word(cell))));
      } else if (type.isNumeric()) {
        values.add(Long.toString(word(cell)));
      } else {
        values.add(textsAreValid ? '"' + text(cell) + '"' : "?");
      }
    }
    return listed.toString() + values;
  }
}
