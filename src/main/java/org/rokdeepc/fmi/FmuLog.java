package org.rokdeepc.fmi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;

/**
 * Passes an instance's warnings on, and keeps the lines that may explain a failure: the last ones,
 * and, since a dump of states often follows the reason, the first and the gravest of the step.
 */
final class FmuLog implements Monitor {
  private static final int LAST_LINES = 5;
  private static final int FIRST_LINES = 3;
  private static final int LONGEST_LINE = 400;
  private static final int MOST_WARNINGS = 20;
  private static final int TIME_DIGITS = 10;

  /** "#r12#" before FMI 3.0, "#12#" since, and "##" for the sign itself. */
  private static final Pattern REFERENCE = Pattern.compile("##|#([ribs]?)(\\d{1,10})#");

  private record Line(long number, int status, String text) {}

  private final String fmuName;
  private final ModelDescription description;
  private final FmuOptions options;
  private final Deque<Line> last = new ArrayDeque<>();
  private final List<Line> first = new ArrayList<>();
  private final List<Line> gravest = new ArrayList<>();
  private long lines;
  private long warnings;

  // The thread that steps counts; one that reads a console may see the count a little late.
  private long step;
  private long stepOfLines;

  FmuLog(String fmuName, ModelDescription description, FmuOptions options) {
    this.fmuName = fmuName;
    this.description = description;
    this.options = options;
  }

  @Override
  public void stepping() {
    step++;
  }

  @Override
  public synchronized void message(int status, String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    if (line.isEmpty()) {
      return;
    }
    String kept = line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
    keep(status, kept);
    if (options.debugLogging()) {
      warn("[" + FmiStatus.name(status) + "] " + named(line));
    } else if (status == FmiStatus.WARNING && ++warnings <= MOST_WARNINGS) {
      warn(named(kept) + (warnings < MOST_WARNINGS ? "" : " (further warnings are not shown)"));
    }
  }

  @Override
  public synchronized void trace(String line) {
    options.log().accept(line);
  }

  synchronized void warn(String line) {
    options.log().accept(fmuName + ": " + line);
  }

  /**
   * An FMU need not log while its logging is off. So one that fails without an error message makes
   * its calls once more with logging on.
   *
   * @param repetition makes those calls, and tells the monitor what the FMU says
   */
  FmuException explain(CallFailure failure, String advice, Consumer<Monitor> repetition) {
    List<String> said = keptLines();
    String remedy = advice;
    if (failure.isFmusOwn() && !options.debugLogging() && !hasLoggedError()) {
      FmuLog again = new FmuLog(fmuName, description, options.withLog(line -> {}));
      if (again.witnesses(failure, repetition)) {
        said = again.keptLines().isEmpty() ? said : again.keptLines();
      } else {
        remedy += " The FMU may tell why with its logging on: simulate --debug-logging.";
      }
    }
    String when =
        Double.isNaN(failure.time)
            ? "before initialisation"
            : "at t = " + Numbers.rounded(failure.time, TIME_DIGITS) + " s";
    String head =
        "%s: %s %s %s. %s".formatted(fmuName, failure.call, when, failure.problem, remedy.strip());
    String log = said.isEmpty() ? "" : "\nThe FMU's last log lines: " + String.join(" | ", said);
    return new FmuException(head.strip() + log, failure, said);
  }

  /** Whether the repetition fails in the same call. */
  private boolean witnesses(CallFailure failure, Consumer<Monitor> repetition) {
    try {
      repetition.accept(this);
      return false;
    } catch (CallFailure again) {
      return again.call.equals(failure.call) && Double.compare(again.time, failure.time) == 0;
    } catch (RunFailedException | InvalidInputException noWorker) {
      return false;
    }
  }

  private void keep(int status, String text) {
    if (stepOfLines != step) {
      stepOfLines = step;
      first.clear();
      gravest.clear();
    }
    Line previous = last.peekLast();
    boolean repeats = previous != null && previous.text().equals(text);
    Line line = new Line(repeats ? lines : ++lines, status, text);
    if (!repeats) {
      last.addLast(line);
    }
    if (last.size() > LAST_LINES) {
      last.removeFirst();
    }
    if (!gravest.isEmpty() && status > gravest.get(0).status()) {
      gravest.clear();
    }
    if (gravest.size() < FIRST_LINES && (gravest.isEmpty() || status == gravest.get(0).status())) {
      gravest.add(line);
    }
    if (first.size() < FIRST_LINES) {
      first.add(line);
    }
  }

  private synchronized boolean hasLoggedError() {
    return stepOfLines == step && !gravest.isEmpty() && gravest.get(0).status() > FmiStatus.WARNING;
  }

  /** In their order, with "..." where some are left out. */
  private synchronized List<String> keptLines() {
    List<Line> kept =
        Stream.of(first, gravest, last)
            .flatMap(part -> part.stream())
            .sorted(Comparator.comparingLong(Line::number))
            .toList();
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      long gap = i == 0 ? 1 : kept.get(i).number() - kept.get(i - 1).number();
      if (gap > 1) {
        texts.add("...");
      }
      if (gap > 0) {
        texts.add(named(kept.get(i).text()));
      }
    }
    return texts;
  }

  /** With the names of variables in place of their references. */
  private String named(String line) {
    return REFERENCE.matcher(line).replaceAll(match -> Matcher.quoteReplacement(name(match)));
  }

  private String name(MatchResult match) {
    if (match.group(2) == null) {
      return "#";
    }
    long reference = Long.parseLong(match.group(2));
    FmiVersion version = description.fmiVersion();
    return description.variables().stream()
        .filter(variable -> variable.valueReference() == reference)
        .filter(
            variable ->
                version == FmiVersion.FMI_3
                    || match
                        .group(1)
                        .equalsIgnoreCase(variable.type().inC(version).noun().substring(0, 1)))
        .map(Variable::name)
        .findFirst()
        .orElse(match.group());
  }
}
