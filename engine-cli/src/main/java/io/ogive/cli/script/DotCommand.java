package io.ogive.cli.script;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.catalog.Names;
import java.util.Arrays;
import java.util.Optional;

/** The shell's own commands. */
public enum DotCommand {
  HELP("", "List the commands"),
  TABLES("[PATTERN]", "List tables and views. In a pattern, * is any text"),
  DESCRIBE("[NAME]", "Show the columns of a table or view, or list them all"),
  SCHEMA("[PATTERN]", "Show the statements that would create them"),
  INDEXES("[PATTERN]", "List their indexes"),
  MODE("[FORMAT]", "Print results as table, line, csv, json or markdown"),
  MAXROWS("COUNT|off", "In a terminal, show only the ends of a longer table"),
  TIMER("on|off", "Tell how long each statement takes"),
  OUTPUT("[FILE]", "Write results to a file, or again to standard output"),
  PLAN("FILE [QUERY]", "Run the query, or the last one, and save its plan as HTML"),
  READ("FILE", "Run a script"),
  OPEN("[FILE]", "Change to a database file, or to an empty one in memory"),
  QUIT("", "Leave the shell");

  /** Most are psql's. */
  private static final ImmutableMap<String, DotCommand> OTHER_NAMES =
      ImmutableMap.of(
          ".exit", QUIT, "\\q", QUIT, "\\d", DESCRIBE, "\\d+", DESCRIBE, "\\dt", TABLES, "\\dt+",
          TABLES, "\\di", INDEXES);

  private final String parameters;
  private final String purpose;

  DotCommand(String parameters, String purpose) {
    this.parameters = parameters;
    this.purpose = purpose;
  }

  /** The command as it is typed. */
  public String word() {
    return "." + Names.key(name());
  }

  public String usage() {
    return (word() + " " + parameters).strip();
  }

  public String purpose() {
    return purpose;
  }

  public static Optional<DotCommand> named(String word) {
    DotCommand meant = OTHER_NAMES.get(Names.key(word));
    return meant != null
        ? Optional.of(meant)
        : Arrays.stream(values()).filter(command -> Names.match(command.word(), word)).findFirst();
  }
}
