package org.rokdeepc.fmi.worker;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * Carries messages over a socket, each after its length.
 *
 * <p>Waking a sleeping process costs more than a small step does. So a receiver first polls for a
 * moment, and does so ever more rarely while that fails to pay.
 */
final class Link implements Closeable {
  private static final long POLL_NANOS = 100_000;
  private static final int MOST_SKIPPED_POLLS = 1024;
  private static final int BUFFER_BYTES = 1 << 16;

  private final SocketChannel channel;
  private final Selector selector;
  private final ByteBuffer outgoing = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private final ByteBuffer incoming = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
  final Message received = new Message();

  /** The bytes that the message under way still lacks; negative between messages. */
  private int missing = -1;

  private int pollsToSkip;
  private int backoff;

  Link(SocketChannel channel) throws IOException {
    this.channel = channel;
    selector = Selector.open();
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
  }

  /** Sends a message and empties it. An FMU may log from threads of its own. */
  synchronized void send(Message message) throws IOException {
    ByteBuffer content = message.bytes().flip();
    outgoing.clear().putInt(content.remaining());
    do {
      move(content, outgoing, Math.min(content.remaining(), outgoing.remaining()));
      outgoing.flip();
      while (outgoing.hasRemaining()) {
        if (channel.write(outgoing) == 0) {
          LockSupport.parkNanos(POLL_NANOS);
        }
      }
      outgoing.clear();
    } while (content.hasRemaining());
    message.clear();
  }

  /**
   * Waits for the next message, which is then {@link #received}.
   *
   * @return false if none is complete after about this long
   * @throws EOFException if the other side has gone
   */
  boolean receive(long timeoutMillis) throws IOException {
    while (!assemble()) {
      if (!poll() && !(selector.select(key -> {}, timeoutMillis) > 0 && fill())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }

  private boolean assemble() {
    if (missing < 0) {
      if (incoming.remaining() < Integer.BYTES) {
        return false;
      }
      missing = incoming.getInt();
      received.clear().room(missing);
    }
    int count = Math.min(missing, incoming.remaining());
    move(incoming, received.bytes(), count);
    missing -= count;
    if (missing > 0) {
      return false;
    }
    missing = -1;
    received.bytes().flip();
    return true;
  }

  /** Yielding lets the other side run where the two share a core. */
  @SuppressWarnings("ThreadPriorityCheck")
  private boolean poll() throws IOException {
    if (pollsToSkip > 0) {
      pollsToSkip--;
      return false;
    }
    long start = System.nanoTime();
    for (Thread.yield(); System.nanoTime() - start < POLL_NANOS; Thread.yield()) {
      if (fill()) {
        backoff /= 2;
        return true;
      }
    }
    pollsToSkip = backoff;
    backoff = Math.min(2 * backoff + 1, MOST_SKIPPED_POLLS);
    return false;
  }

  private boolean fill() throws IOException {
    int count = channel.read(incoming.compact());
    incoming.flip();
    if (count < 0) {
      throw new EOFException();
    }
    return count > 0;
  }

  private static void move(ByteBuffer from, ByteBuffer to, int count) {
    to.put(to.position(), from, from.position(), count).position(to.position() + count);
    from.position(from.position() + count);
  }
}
