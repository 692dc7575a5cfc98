package io.ogive.cli.script;

import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line with a dot command, whose arguments are taken from left to right. */
public final class DotCommandLine {
  /** Quotes of either kind keep spaces. A backslash is ordinary, as in the paths of Windows. */
  private static final Pattern WORD =
      Pattern.compile("(?:'([^']*)'|\"([^\"]*)\"|([^\\s'\"]\\S*?))(?:;?\\s+|;?$)");

  private static final Pattern NOTHING = Pattern.compile(";?\\s*(--(\\s.*)?)?");

  private final DotCommand command;
  private String rest;

  public DotCommandLine(String line) {
    rest = line.strip();
    String word = take();
    command = DotCommand.named(word).orElseThrow(() -> unknown(word));
  }

  private static OgiveException unknown(String word) {
    String suggestion =
        NameSuggester.suggest(
            word, Arrays.stream(DotCommand.values()).map(DotCommand::word).toList());
    return new OgiveException(
        ErrorCode.SYNTAX_ERROR,
        "unknown command "
            + word
            + (suggestion.isEmpty() ? "; .help lists the commands" : suggestion));
  }

  public DotCommand command() {
    return command;
  }

  /** The next argument, which must be there. */
  public String next() {
    if (isExhausted()) {
      throw misuse();
    }
    return take();
  }

  /** The last argument, which must be there. */
  public String last() {
    String argument = next();
    end();
    return argument;
  }

  /** The last argument, if there is one. */
  public Optional<String> optionalLast() {
    return isExhausted() ? Optional.empty() : Optional.of(last());
  }

  /** The rest of the line as it stands, if there is any. */
  public Optional<String> rest() {
    return isExhausted() ? Optional.empty() : Optional.of(rest);
  }

  /** Refuses any further argument. */
  public void end() {
    if (!isExhausted()) {
      throw misuse();
    }
  }

  public OgiveException misuse() {
    String usage = command.usage();
    return new OgiveException(
        ErrorCode.SYNTAX_ERROR,
        "usage: "
            + usage
            + (usage.contains("FILE") ? ", with quotes around a name that has spaces" : ""));
  }

  private boolean isExhausted() {
    return NOTHING.matcher(rest).matches();
  }

  private String take() {
    Matcher word = WORD.matcher(rest);
    if (!word.lookingAt()) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR, "quotes must enclose a whole argument: " + rest);
    }
    rest = rest.substring(word.end());
    return Stream.of(word.group(1), word.group(2), word.group(3))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /** The file that an argument names. As in a Unix shell, a leading ~ is the home folder. */
  public static Path path(String name) {
    try {
      return name.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), name.substring(2))
          : Path.of(name);
    } catch (InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, "'" + name + "' is not a valid path", failure);
    }
  }
}
