package org.rokdeepc.fmi.worker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;

/**
 * The bytes that pass between master and worker. Both run the same build, so there is no version.
 */
final class Message {
  /** What the master asks for. One message holds any number of requests. */
  enum Request {
    START,
    PREPARE,
    READ,
    WRITE,
    RAMP,
    CONFIGURE,
    ENTER_INITIALIZATION,
    EXIT_INITIALIZATION,
    STEP,
    CLOSE
  }

  /** What a worker sends: any number of LOG and TRACE, then one of the others. */
  enum Reply {
    LOG,
    TRACE,
    DONE,
    FAILED,
    REFUSED
  }

  static final Request[] REQUESTS = Request.values();
  static final Reply[] REPLIES = Reply.values();

  private static final int FIRST_CAPACITY = 512;

  private ByteBuffer bytes = ByteBuffer.allocate(FIRST_CAPACITY).order(ByteOrder.nativeOrder());

  /** The buffer, with room to put this many more bytes. */
  ByteBuffer room(int count) {
    if (bytes.remaining() < count) {
      int capacity = Math.max(2 * bytes.capacity(), bytes.position() + count);
      bytes = ByteBuffer.allocate(capacity).order(ByteOrder.nativeOrder()).put(bytes.flip());
    }
    return bytes;
  }

  ByteBuffer bytes() {
    return bytes;
  }

  Message clear() {
    bytes.clear();
    return this;
  }

  Message putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  int getInt() {
    return bytes.getInt();
  }

  Message putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  double getDouble() {
    return bytes.getDouble();
  }

  Message putFlag(boolean value) {
    return putInt(value ? 1 : 0);
  }

  boolean getFlag() {
    return getInt() != 0;
  }

  @SuppressWarnings("EnumOrdinal")
  Message putEnum(Enum<?> value) {
    return putInt(value.ordinal());
  }

  <E> E getEnum(E[] values) {
    return values[getInt()];
  }

  Message putText(String value) {
    return putArray(value.getBytes(StandardCharsets.UTF_8));
  }

  String getText() {
    return new String(getArray(), StandardCharsets.UTF_8);
  }

  /** For what is sent once: a launch, or a list of slots. Only the master sends objects. */
  void putObject(Object value) {
    ByteArrayOutputStream serialized = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(serialized)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    putArray(serialized.toByteArray());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T getObject() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(getArray()))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The master runs another build.", e);
    }
  }

  void putValues(List<Slot> slots, Values values) {
    for (int i = 0; i < values.size(); i++) {
      if (slots.get(i).type().isNumeric()) {
        room(Long.BYTES).putLong(values.words()[i]);
      } else {
        putText(values.texts()[i]);
      }
    }
  }

  void getValues(List<Slot> slots, Values into) {
    for (int i = 0; i < into.size(); i++) {
      if (slots.get(i).type().isNumeric()) {
        into.words()[i] = bytes.getLong();
      } else {
        into.texts()[i] = getText();
      }
    }
  }

  private Message putArray(byte[] array) {
    putInt(array.length).room(array.length).put(array);
    return this;
  }

  private byte[] getArray() {
    byte[] array = new byte[getInt()];
    bytes.get(array);
    return array;
  }
}
