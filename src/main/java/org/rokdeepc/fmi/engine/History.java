package org.rokdeepc.fmi.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** An engine that notes what it is asked, so that another can be taken through the same calls. */
public final class History implements Engine {
  /** 8 MiB, or some 200,000 steps of a plant with one input. */
  private static final int MOST_WORDS = 1 << 20;

  private static final int FIRST_WORDS = 256;

  // A call is one word, with its argument above these bits, and then its values.
  private static final int KIND_BITS = 3;
  private static final int READ = 0;
  private static final int WRITE = 1;
  private static final int RAMP = 2;
  private static final int CONFIGURE = 3;
  private static final int ENTER_INITIALIZATION = 4;
  private static final int EXIT_INITIALIZATION = 5;
  private static final int STEP = 6;

  private final Engine engine;
  private final List<List<Slot>> prepared = new ArrayList<>();
  private final List<String[]> texts = new ArrayList<>();
  private long[] words = new long[FIRST_WORDS];
  private int length;
  private boolean overflowed;

  public History(Engine engine) {
    this.engine = engine;
  }

  /** Whether all calls have found room. */
  public boolean isWhole() {
    return !overflowed;
  }

  /** Makes the same calls on a new engine, for at most about this long. */
  public void repeatOn(Engine other, Monitor monitor, Duration limit) {
    long start = System.nanoTime();
    List<Access> accesses = prepared.stream().map(other::prepare).toList();
    Iterator<String[]> nextTexts = texts.iterator();
    for (int at = 0; at < length && System.nanoTime() - start < limit.toNanos(); ) {
      int argument = (int) (words[at] >> KIND_BITS);
      int kind = (int) words[at++] & ((1 << KIND_BITS) - 1);
      switch (kind) {
        case READ -> accesses.get(argument).read(Values.ofSize(prepared.get(argument).size()));
        case CONFIGURE -> other.configure(argument == 1);
        case ENTER_INITIALIZATION -> other.enterInitialization(real(at++), real(at++));
        case EXIT_INITIALIZATION -> other.exitInitialization();
        case STEP -> {
          monitor.stepping();
          other.stepTo(real(at++));
        }
        default -> {
          List<Slot> slots = prepared.get(argument);
          long[] given = Arrays.copyOfRange(words, at, at + slots.size());
          at += given.length;
          Values values =
              new Values(
                  given, hasText(slots) ? nextTexts.next() : Values.ofSize(given.length).texts());
          if (kind == WRITE) {
            accesses.get(argument).write(values);
          } else {
            accesses.get(argument).ramp(values);
          }
        }
      }
    }
  }

  @Override
  public Access prepare(List<Slot> slots) {
    Access access = engine.prepare(slots);
    int id = prepared.size();
    boolean hasText = hasText(slots);
    prepared.add(slots);
    return new Access() {
      @Override
      public void read(Values into) {
        note(READ, id);
        access.read(into);
      }

      @Override
      public void write(Values values) {
        noteValues(WRITE, values);
        access.write(values);
      }

      @Override
      public void ramp(Values end) {
        noteValues(RAMP, end);
        access.ramp(end);
      }

      private void noteValues(int kind, Values values) {
        note(kind, id);
        for (long word : values.words()) {
          put(word);
        }
        if (hasText && !overflowed) {
          texts.add(values.texts().clone());
        }
      }
    };
  }

  @Override
  public void configure(boolean enter) {
    note(CONFIGURE, enter ? 1 : 0);
    engine.configure(enter);
  }

  @Override
  public void enterInitialization(double startTime, double stopTime) {
    note(ENTER_INITIALIZATION, 0);
    put(Double.doubleToRawLongBits(startTime));
    put(Double.doubleToRawLongBits(stopTime));
    engine.enterInitialization(startTime, stopTime);
  }

  @Override
  public void exitInitialization() {
    note(EXIT_INITIALIZATION, 0);
    engine.exitInitialization();
  }

  @Override
  public Progress stepTo(double time) {
    note(STEP, 0);
    put(Double.doubleToRawLongBits(time));
    return engine.stepTo(time);
  }

  @Override
  public void close(boolean terminate) {
    engine.close(terminate);
  }

  private void note(int kind, int argument) {
    put((long) argument << KIND_BITS | kind);
  }

  private void put(long word) {
    if (length == words.length) {
      // A history with a gap is of no use, so a full one is let go.
      overflowed |= length == MOST_WORDS;
      words = Arrays.copyOf(words, overflowed ? FIRST_WORDS : 2 * length);
      length = overflowed ? 0 : length;
    }
    words[length++] = word;
  }

  private double real(int at) {
    return Double.longBitsToDouble(words[at]);
  }

  private static boolean hasText(List<Slot> slots) {
    return slots.stream().anyMatch(slot -> !slot.type().isNumeric());
  }
}
