package org.rokdeepc.fmi.worker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Monitor;

/** Reads what a worker prints: the FMU's text goes to the log, the JVM's crash banner does not. */
final class WorkerConsole implements Runnable {
  private static final int LONGEST_LINE = 4096;
  private static final Pattern FAULT = Pattern.compile("# +((?:SIG|EXCEPTION_)[A-Z_]+) \\(0x.*");

  private final InputStream stream;
  volatile Monitor log;
  private boolean inBanner;

  /** The signal that the JVM reported as it crashed, such as SIGSEGV. */
  volatile Optional<String> fault = Optional.empty();

  WorkerConsole(InputStream stream, Monitor log) {
    this.stream = stream;
    this.log = log;
  }

  @Override
  public void run() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (stream) {
      for (int next = stream.read(); next >= 0; next = stream.read()) {
        if (next == '\n') {
          accept(line);
        } else if (line.size() < LONGEST_LINE) {
          line.write(next);
        }
      }
    } catch (IOException e) {
      // Ending the process closes the stream.
    }
    accept(line);
  }

  private void accept(ByteArrayOutputStream bytes) {
    String line = bytes.toString(StandardCharsets.UTF_8).strip();
    bytes.reset();
    inBanner |= line.startsWith("# A fatal error has been detected by the Java");
    Matcher matcher = FAULT.matcher(line);
    if (inBanner && matcher.matches()) {
      fault = Optional.of(matcher.group(1));
    } else if (!inBanner && !line.equals("#")) {
      log.message(FmiStatus.OK, line);
    }
  }
}
