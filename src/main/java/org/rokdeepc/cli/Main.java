package org.rokdeepc.cli;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.LargeStack;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Suggestions;
import org.rokdeepc.support.Version;

/** Finds the command, runs it, and turns its errors into messages and exit codes. */
public final class Main {
  static final List<Command> COMMANDS =
      List.of(
          // In the order of the help.
          RunCommand.COMMAND,
          VerifyCommand.COMMAND,
          CompareCommand.COMMAND,
          PredictCommand.COMMAND,
          TuneCommand.COMMAND,
          InitCommand.COMMAND,
          InfoCommand.COMMAND,
          SimulateCommand.COMMAND,
          ValidateCommand.COMMAND,
          ExportCommand.COMMAND);

  private Main() {}

  public static void main(String[] args) {
    boolean interactive = hasTerminal();
    System.setOut(inUtf8IfRedirected(System.out, FileDescriptor.out, "stdout", interactive));
    System.setErr(inUtf8IfRedirected(System.err, FileDescriptor.err, "stderr", interactive));
    // With the isolation "none", this thread runs the FMU's code.
    LargeStack.start(
        () -> runAndExit(args, new Terminal(System.out, System.err, interactive)), "command");
  }

  private static void runAndExit(String[] args, Terminal terminal) {
    int code = Command.FAILED;
    try {
      code = run(List.of(args), terminal);
    } catch (Error e) {
      terminal.error(describe(e));
      e.printStackTrace(terminal.err());
    } finally {
      terminal.out().flush();
      System.exit(code);
    }
  }

  /**
   * Files are UTF-8, whatever the system's code page. A console keeps its own encoding, which Java
   * 17 gives only for a console, and later ones as other than the system's.
   */
  private static PrintStream inUtf8IfRedirected(
      PrintStream stream, FileDescriptor descriptor, String name, boolean interactive) {
    String system = System.getProperty("native.encoding");
    boolean isConsole =
        System.getProperty("sun." + name + ".encoding") != null
            || !System.getProperty(name + ".encoding", system).equals(system)
            || interactive;
    return isConsole
        ? stream
        : new PrintStream(
            new BufferedOutputStream(new FileOutputStream(descriptor)),
            true,
            StandardCharsets.UTF_8);
  }

  /** Runs a command line within this process, and returns its exit code. */
  public static int run(List<String> args, PrintStream out, PrintStream err) {
    return run(args, new Terminal(out, err, false));
  }

  private static int run(List<String> args, Terminal terminal) {
    boolean verbose = args.contains("--verbose");
    try {
      return dispatch(args.stream().dropWhile("--verbose"::equals).toList(), terminal);
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.error(describe(e));
      if (verbose) {
        e.printStackTrace(terminal.err());
      }
      return e instanceof InvalidInputException ? Command.BAD_INPUT : Command.FAILED;
    }
  }

  private static int dispatch(List<String> args, Terminal terminal) {
    if (args.isEmpty()) {
      terminal.err().print(Help.overview(COMMANDS));
      return Command.BAD_INPUT;
    }
    String first = args.get(0);
    List<String> rest = args.subList(1, args.size());
    if (first.equals("--version")) {
      terminal.say("rokdeepc " + Version.CURRENT);
      return Command.DONE;
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      terminal.out().print(rest.isEmpty() ? Help.overview(COMMANDS) : Help.of(find(rest.get(0))));
      return Command.DONE;
    }
    Command command = find(first);
    Arguments arguments = Arguments.parse(command, rest);
    if (arguments.has(Help.HELP)) {
      terminal.out().print(Help.of(command));
      return Command.DONE;
    }
    return command.action().applyAsInt(arguments, terminal);
  }

  private static Command find(String name) {
    List<String> names = COMMANDS.stream().map(Command::name).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(
          "there is no command '" + name + "'. " + Suggestions.hint(name, names));
    }
    return COMMANDS.get(names.indexOf(name));
  }

  private static String describe(Throwable error) {
    if (error instanceof InvalidInputException || error instanceof RunFailedException) {
      return String.valueOf(error.getMessage());
    }
    if (error instanceof OutOfMemoryError) {
      return "out of memory. Use fewer samples, or allow more with JAVA_OPTS=-Xmx8g.";
    }
    return "a fault in rokdeepc itself: " + error + ". --verbose shows where.";
  }

  /** Java 22 to 24 have a console even when redirected, and a new method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
