package io.ogive.cli.script;

import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a script, line by line, into statements and dot commands. */
public final class ScriptSplitter {
  /** No SQL starts with a backslash, so such a line is one of psql's commands. */
  private static final Pattern COMMAND = Pattern.compile("\\s*(?:\\.(?!\\d)|\\\\)");

  /** What people try who do not know the commands yet. None of it is SQL. */
  private static final Pattern PLEA =
      Pattern.compile("\\s*(?:(help|\\\\\\?)|exit|quit|\\\\q)\\s*;?\\s*", Pattern.CASE_INSENSITIVE);

  /** One thing to do. */
  public sealed interface Step {}

  /** A statement. */
  public record Sql(Piece piece) implements Step {}

  /** A dot command, and the number of its line. */
  public record Dot(String text, int line) implements Step {}

  private final StatementSplitter statements = new StatementSplitter();

  /** The last lines read, back to where the steps that the latest completed began. */
  private final List<String> recent = new ArrayList<>();

  private int lines;
  private boolean completedAny;

  /** Whether the line is a dot command, if it comes where a statement could begin. */
  public static boolean isCommand(String line) {
    return COMMAND.matcher(line).lookingAt();
  }

  /** Takes a line without its end, and returns the steps that it completes. */
  public List<Step> feed(String line) {
    if (!statements.isPending()) {
      recent.clear();
    } else if (completedAny) {
      recent.subList(0, recent.size() - 1).clear();
    }
    recent.add(line);
    lines++;
    Optional<String> command = statements.isPending() ? Optional.empty() : command(line);
    List<Piece> pieces = statements.feed(command.isPresent() ? "\n" : line + "\n");
    completedAny = !pieces.isEmpty();
    return command.isPresent()
        ? List.of(new Dot(command.get(), lines))
        : pieces.stream().<Step>map(Sql::new).toList();
  }

  private static Optional<String> command(String line) {
    Matcher plea = PLEA.matcher(line);
    if (plea.matches()) {
      return Optional.of((plea.group(1) == null ? DotCommand.QUIT : DotCommand.HELP).word());
    }
    return Optional.of(line).filter(ScriptSplitter::isCommand);
  }

  /** Whether a statement or a comment has begun and not ended. */
  public boolean isPending() {
    return statements.isPending();
  }

  /** Ends the script, and returns a last statement that had no semicolon. */
  public List<Step> finish() {
    return statements.finish().stream().<Step>map(Sql::new).toList();
  }

  /** The text of a line, counted from 1, of one of the steps that were returned last. */
  public Optional<String> line(int number) {
    int index = recent.size() - 1 - (lines - number);
    return index >= 0 && index < recent.size() ? Optional.of(recent.get(index)) : Optional.empty();
  }
}
