package org.rokdeepc.fmi.worker;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rokdeepc.fmi.engine.CType;
import org.rokdeepc.fmi.engine.InputClock;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.ode.Integrator;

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
    byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
    putInt(utf8.length).room(utf8.length).put(utf8);
    return this;
  }

  String getText() {
    byte[] utf8 = new byte[getInt()];
    bytes.get(utf8);
    return new String(utf8, StandardCharsets.UTF_8);
  }

  <T> void putList(List<T> items, Consumer<T> put) {
    putInt(items.size());
    items.forEach(put);
  }

  <T> List<T> getList(Supplier<T> get) {
    List<T> items = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      items.add(get.get());
    }
    return items;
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

  void putSlots(List<Slot> slots) {
    putInt(slots.size());
    for (Slot slot : slots) {
      putText(slot.type().noun()).putEnum(slot.type().kind()).putInt(slot.type().bytes());
      putInt(slot.valueReference()).putInt(slot.size()).putInt(slot.index());
      putInt(slot.clocks().size());
      slot.clocks().forEach(this::putInt);
    }
  }

  private List<Integer> getInts() {
    List<Integer> values = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      values.add(getInt());
    }
    return values;
  }

  List<Slot> getSlots() {
    List<Slot> slots = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      CType type = new CType(getText(), getEnum(CType.Kind.values()), getInt());
      slots.add(new Slot(type, getInt(), getInt(), getInt(), getInts()));
    }
    return slots;
  }

  void putLaunch(Launch launch) {
    putInt(launch.clocks().size());
    for (InputClock clock : launch.clocks()) {
      putInt(clock.valueReference())
          .putEnum(clock.timing())
          .putDouble(clock.interval())
          .putDouble(clock.shift());
    }
    putInt(launch.version()).putFlag(launch.isCoSimulation());
    putFlag(launch.javaFmi()).putEnum(launch.solver());
    putText(launch.folder().toString()).putText(launch.library().toString());
    putText(launch.modelIdentifier()).putText(launch.token()).putDouble(launch.tolerance());
    putInt(launch.stateCount()).putInt(launch.indicatorCount()).putFlag(launch.eventMode());
    putFlag(launch.fixedStep()).putFlag(launch.debugLogging()).putFlag(launch.callLogging());
  }

  Launch getLaunch() {
    List<InputClock> clocks = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      clocks.add(
          new InputClock(getInt(), getEnum(InputClock.Timing.values()), getDouble(), getDouble()));
    }
    return new Launch(
        getInt(),
        getFlag(),
        getFlag(),
        getEnum(Integrator.Scheme.values()),
        Path.of(getText()),
        Path.of(getText()),
        getText(),
        getText(),
        getDouble(),
        getInt(),
        getInt(),
        getFlag(),
        getFlag(),
        clocks,
        getFlag(),
        getFlag());
  }
}
