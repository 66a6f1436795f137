package org.rokdeepc.fmi.binding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;

/**
 * Between two steps, co-simulation forbids getting a value after setting one. So what is written
 * waits for the next step, and until then is read back from here.
 */
final class DeferredWrites {
  /** The last value written to a slot. It is still waiting if it is of the present round. */
  private static final class Cell {
    long word;
    String text = "";
    long round = -1;
  }

  private final Binding binding;
  private final Map<Slot, Cell> cells = new HashMap<>();
  private final List<Group> waiting = new ArrayList<>();
  private long round;
  private boolean deferring;

  DeferredWrites(Binding binding) {
    this.binding = binding;
  }

  /** Until this call, as during initialisation, values go straight to the FMU. */
  void begin() {
    deferring = true;
  }

  Engine.Access prepare(List<Slot> slots) {
    return new Group(slots);
  }

  /** Gives the FMU all that waits. A step must follow. */
  void flush() {
    for (int i = 0; i < waiting.size(); i++) {
      waiting.get(i).gather();
    }
    for (int i = 0; i < waiting.size(); i++) {
      waiting.get(i).send();
    }
    waiting.clear();
    round++;
  }

  private void overlay(@Nullable Cell cell, Values values, int place) {
    if (cell != null && cell.round == round) {
      values.words()[place] = cell.word;
      values.texts()[place] = cell.text;
    }
  }

  private final class Group implements Engine.Access {
    private final List<Slot> slots;
    private final Engine.Access access;
    private final Cell[] own;
    private long listedRound = -1;

    /** FMI sets whole arrays. These are the slots with the other elements, from the first write. */
    private List<Slot> whole = List.of();

    private Engine.Access wholeAccess;
    private Values outgoing = Values.ofSize(0);
    private boolean partial;

    Group(List<Slot> slots) {
      this.slots = slots;
      access = binding.prepare(slots);
      wholeAccess = access;
      own = slots.stream().map(s -> cells.computeIfAbsent(s, k -> new Cell())).toArray(Cell[]::new);
    }

    @Override
    public void read(Values into) {
      access.read(into);
      for (int i = 0; i < own.length && !waiting.isEmpty(); i++) {
        overlay(own[i], into, i);
      }
    }

    @Override
    public void write(Values values) {
      if (!deferring) {
        access.write(values);
        return;
      }
      for (int i = 0; i < own.length; i++) {
        own[i].word = slots.get(i).type().stored(values.words()[i]);
        own[i].text = values.texts()[i];
        own[i].round = round;
      }
      if (listedRound != round) {
        listedRound = round;
        waiting.add(this);
      }
    }

    @Override
    public void writeThrough(Values values) {
      // An earlier value that still waits must not come after this one.
      for (Cell cell : own) {
        if (cell.round == round) {
          write(values);
          break;
        }
      }
      access.write(values);
    }

    void gather() {
      if (whole.isEmpty()) {
        complete();
      }
      if (partial) {
        wholeAccess.read(outgoing);
      }
      for (int i = 0; i < whole.size(); i++) {
        overlay(partial ? cells.get(whole.get(i)) : own[i], outgoing, i);
      }
    }

    void send() {
      wholeAccess.write(outgoing);
    }

    private void complete() {
      List<Slot> all =
          slots.stream()
              .map(
                  slot ->
                      new Slot(slot.type(), slot.valueReference(), slot.size(), 0, slot.clocks()))
              .distinct()
              .flatMap(first -> first.wholeVariable().stream())
              .toList();
      partial = all.size() > slots.stream().distinct().count();
      whole = partial ? all : slots;
      wholeAccess = partial ? binding.prepare(all) : access;
      outgoing = Values.ofSize(whole.size());
    }
  }
}
