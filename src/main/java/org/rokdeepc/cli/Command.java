package org.rokdeepc.cli;

import java.util.List;
import java.util.function.ToIntBiFunction;
import org.apache.commons.cli.Option;

/**
 * One command of the form {@code rokdeepc NAME FILE [options]}.
 *
 * @param summary one line for the list of commands
 * @param operand how the help shows the file that it takes, such as "SCENARIO.yaml"
 * @param options its own. Every command also gets --help and --verbose
 * @param examples command lines for the end of its help, without the leading "rokdeepc"
 * @param action does the work and returns the exit code, unless it throws
 */
record Command(
    String name,
    String summary,
    String operand,
    List<Option> options,
    List<String> examples,
    ToIntBiFunction<Arguments, Terminal> action) {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** An option that takes a value, which the help shows as {@code valueName}. */
  static Option option(String name, String valueName, String description) {
    return Option.builder().longOpt(name).hasArg().argName(valueName).desc(description).get();
  }

  /** An option without a value. */
  static Option flag(String name, String description) {
    return Option.builder().longOpt(name).desc(description).get();
  }
}
