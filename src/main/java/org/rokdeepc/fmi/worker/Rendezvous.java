package org.rokdeepc.fmi.worker;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where a worker finds its master: a Unix domain socket, or a port on the loopback interface where
 * there are none. Anyone on the machine can reach a port, so a worker first shows a secret, which
 * it finds in its private folder.
 */
final class Rendezvous implements Closeable {
  /** A worker's connections. The lifeline carries nothing, and ends however the master does. */
  enum Line {
    LIFELINE,
    LINK
  }

  /** A system property. The value "tcp" chooses the port even where there are Unix sockets. */
  static final String TRANSPORT = "rokdeepc.worker.transport";

  private static final String SECRET_FILE = "secret";
  private static final int SECRET_BYTES = 16;
  private static final int LONGEST_SOCKET_PATH = 100;
  private static final long PAUSE_NANOS = 2_000_000;

  private final ServerSocketChannel server;
  private final @Nullable Path socketFile;
  private final byte[] secret = new byte[SECRET_BYTES];
  private final Map<SocketChannel, ByteBuffer> callers = new HashMap<>();

  Rendezvous(Path folder) throws IOException {
    server = listen(folder.resolve("s"));
    server.configureBlocking(false);
    socketFile =
        server.getLocalAddress() instanceof UnixDomainSocketAddress socket
            ? socket.getPath()
            : null;
    if (socketFile == null) {
      new SecureRandom().nextBytes(secret);
    }
    Files.write(folder.resolve(SECRET_FILE), secret);
  }

  private static ServerSocketChannel listen(Path preferred) throws IOException {
    if (!"tcp".equals(System.getProperty(TRANSPORT))) {
      try {
        return onUnixSocket(preferred);
      } catch (IOException | UnsupportedOperationException unavailable) {
        // Older Windows and Wine have none, and some file systems cannot hold one.
      }
    }
    return ServerSocketChannel.open()
        .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  /** A socket's path is limited in length; the JDK knows a short place for one. */
  private static ServerSocketChannel onUnixSocket(Path preferred) throws IOException {
    boolean fits =
        preferred.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_SOCKET_PATH;
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      return channel.bind(fits ? UnixDomainSocketAddress.of(preferred) : null);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** For {@link #connect}: a port's number, or a socket's absolute path. */
  String address() throws IOException {
    return socketFile != null
        ? socketFile.toString()
        : Integer.toString(((InetSocketAddress) server.getLocalAddress()).getPort());
  }

  /** The worker's side. */
  @SuppressWarnings("EnumOrdinal")
  static SocketChannel connect(String address, Path folder, Line line) throws IOException {
    SocketChannel channel =
        SocketChannel.open(
            Character.isDigit(address.charAt(0))
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(address))
                : UnixDomainSocketAddress.of(address));
    ByteBuffer greeting = ByteBuffer.allocate(SECRET_BYTES + 1);
    greeting.put(Files.readAllBytes(folder.resolve(SECRET_FILE))).put((byte) line.ordinal());
    channel.write(greeting.flip());
    return withoutDelay(channel);
  }

  /** Waits for one of the worker's connections, until {@code check} throws. */
  @SuppressWarnings("EnumOrdinal")
  SocketChannel accept(Line line, Runnable check) throws IOException {
    ByteBuffer expected =
        ByteBuffer.allocate(SECRET_BYTES + 1).put(secret).put((byte) line.ordinal()).flip();
    while (true) {
      for (SocketChannel caller = server.accept(); caller != null; caller = server.accept()) {
        caller.configureBlocking(false);
        callers.put(caller, ByteBuffer.allocate(expected.capacity()));
      }
      for (SocketChannel caller : callers.keySet()) {
        if (greeting(caller).equals(expected)) {
          callers.remove(caller);
          return withoutDelay(caller);
        }
      }
      check.run();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** All that a caller has said so far. */
  private ByteBuffer greeting(SocketChannel caller) {
    ByteBuffer said = callers.getOrDefault(caller, ByteBuffer.allocate(0));
    try {
      caller.read(said);
    } catch (IOException hungUp) {
      // If it was the worker, its death is about to be noticed.
    }
    return said.duplicate().flip();
  }

  private static SocketChannel withoutDelay(SocketChannel channel) throws IOException {
    return channel.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)
        ? channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
        : channel;
  }

  @Override
  public void close() throws IOException {
    try (server) {
      if (socketFile != null) {
        Files.deleteIfExists(socketFile);
      }
      for (SocketChannel stranger : callers.keySet()) {
        stranger.close();
      }
    }
  }
}
