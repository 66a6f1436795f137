package org.rokdeepc.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** The words after a command's name. Whatever is wrong with them is bad input. */
record Arguments(Command command, CommandLine line) {
  static Arguments parse(Command command, List<String> words) {
    List<Option> known = Help.allOptions(command);
    Options options = new Options();
    known.forEach(options::addOption);
    // Abbreviations would stop working whenever an option is added.
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      return new Arguments(command, parser.parse(options, words.toArray(String[]::new)));
    } catch (UnrecognizedOptionException e) {
      String typed = e.getOption().split("=", 2)[0];
      List<String> names = known.stream().map(option -> "--" + option.getLongOpt()).toList();
      throw new InvalidInputException(
          "%s has no option %s. %s"
              .formatted(command.name(), typed, Suggestions.hint(typed, names)),
          e);
    } catch (MissingArgumentException e) {
      String name = "--" + e.getOption().getLongOpt();
      throw new InvalidInputException(
          "%s needs a value. Write %s %s.".formatted(name, name, e.getOption().getArgName()), e);
    } catch (ParseException e) {
      throw new InvalidInputException(e.getMessage() + ". " + Help.pointer(command), e);
    }
  }

  /** The one file that the command works on. */
  Path file() {
    List<String> operands = line.getArgList();
    if (operands.size() != 1) {
      String given = operands.isEmpty() ? "none" : String.join(", ", operands);
      throw new InvalidInputException(
          "%s takes one %s, and got %s. %s"
              .formatted(command.name(), command.operand(), given, Help.pointer(command)));
    }
    return toPath(operands.get(0), command.operand());
  }

  boolean has(Option option) {
    return line.hasOption(option);
  }

  /** The values of an option that may be repeated, in order. */
  List<String> all(Option option) {
    return has(option) ? List.of(line.getOptionValues(option)) : List.of();
  }

  Optional<String> text(Option option) {
    List<String> values = all(option);
    if (values.size() > 1) {
      throw new InvalidInputException(
          "--" + option.getLongOpt() + " is given more than once. Keep one.");
    }
    return values.stream().findFirst();
  }

  /** A whole number from 1 on. */
  OptionalInt count(Option option, int most) {
    String text = text(option).map(String::strip).orElse(null);
    if (text == null) {
      return OptionalInt.empty();
    }
    int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (count < 1 || count > most) {
      throw new InvalidInputException(
          "--%s is '%s'. Give a whole number from 1 to %s."
              .formatted(option.getLongOpt(), text, most));
    }
    return OptionalInt.of(count);
  }

  Optional<Path> path(Option option) {
    return text(option).map(text -> toPath(text, "--" + option.getLongOpt()));
  }

  private static Path toPath(String text, String what) {
    if (text.isBlank()) {
      throw new InvalidInputException(what + " is empty. Give a path.");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(what + " is no valid path: " + e.getMessage(), e);
    }
  }
}
