package org.rokdeepc.cli;

import java.util.List;
import org.apache.commons.cli.Option;

/** One command of the form {@code rokdeepc NAME FILE [options]}. */
interface Command {
  int DONE = 0;
  int FAILED = 1;
  int BAD_INPUT = 2;

  String name();

  /** One line for the list of commands. */
  String summary();

  /** How the help shows the file that it takes, such as "SCENARIO.yaml". */
  String operand();

  /** Its own options. Every command also gets --help and --verbose. */
  List<Option> options();

  /** Command lines for the end of its help, without the leading "rokdeepc". */
  List<String> examples();

  /**
   * Does the work and returns the exit code. An {@link org.rokdeepc.support.InvalidInputException}
   * exits with 2, and a {@link org.rokdeepc.support.RunFailedException} with 1.
   */
  int run(Arguments arguments, Terminal terminal);

  /** An option that takes a value, which the help shows as {@code valueName}. */
  static Option option(String name, String valueName, String description) {
    return Option.builder().longOpt(name).hasArg().argName(valueName).desc(description).get();
  }

  /** An option without a value. */
  static Option flag(String name, String description) {
    return Option.builder().longOpt(name).desc(description).get();
  }
}
