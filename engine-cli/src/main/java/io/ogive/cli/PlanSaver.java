package io.ogive.cli;

import com.google.common.base.CharMatcher;
import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.format.Viewport;
import io.ogive.cli.text.DisplayText;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Saves the page of a plan. To measure a plan is to run it, so it measures only a query's. */
final class PlanSaver {
  /** Enough of a statement to tell which one it was. */
  private static final int QUOTED_CELLS = 40;

  private final SqlRunner statements;
  private final Status status;

  PlanSaver(SqlRunner statements, Status status) {
    this.statements = statements;
    this.status = status;
  }

  /** Saves the plan of the statement, or else of the last that had one. */
  void save(Path path, Optional<String> statement) throws IOException {
    OutputFile file = new OutputFile(path);
    String sql =
        ExplainTarget.within(
            statement.or(statements::lastPlanned).orElseThrow(PlanSaver::nothingToShow));
    Command command = statements.plan(sql);
    if (command instanceof Command.Explain || command.rowSource().isEmpty()) {
      throw OgiveException.notSupported(".plan of a statement that has no query");
    }
    boolean measured = command instanceof Command.Query;
    statements.run(
        (measured ? "EXPLAIN (ANALYZE, FORMAT HTML) " : "EXPLAIN (FORMAT HTML) ") + sql,
        page ->
            file.write(
                (out, device) -> OutputFormat.TABLE.write(page, out, Viewport.whole(device))));
    String quoted =
        DisplayText.cutEnd(CharMatcher.whitespace().collapseFrom(sql, ' '), QUOTED_CELLS);
    status.tell("Saved in " + path + " the plan of " + quoted);
    if (!measured) {
      status.notice("the statement writes data, so it was not run and the page has only estimates");
    }
  }

  private static OgiveException nothingToShow() {
    return new OgiveException(
        ErrorCode.WRONG_STATE, "no query has run yet: give one after the file's name");
  }
}
