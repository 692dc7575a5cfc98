package io.ogive.tests.script;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What DuckDB answers to the queries of one script. It is asked once, for all the runs. */
final class PeerAnswers {
  private final Script script;
  private final Path folder;
  private Map<Place, Answer> answers;

  PeerAnswers(Script script, Path folder) {
    this.script = script;
    this.folder = folder;
  }

  /** The sorted rows of a step's statement, by its number within the step. */
  Answer answer(Script.Step step, int statement) throws SQLException {
    if (answers == null) {
      answers = ask();
    }
    return answers.get(new Place(step.line(), statement));
  }

  private Map<Place, Answer> ask() throws SQLException {
    Map<Place, Answer> found = new HashMap<>();
    try (Engine peer = Engine.duckDb("", 1)) {
      for (Script.Step step : script.steps()) {
        List<Piece> pieces =
            step.directive() == null
                ? StatementSplitter.split(script.sql(step, folder))
                : List.of();
        for (int index = 0; index < pieces.size(); index++) {
          try (java.sql.Statement statement = peer.connection().createStatement()) {
            if (statement.execute(pieces.get(index).sql())) {
              found.put(
                  new Place(step.line(), index), Answer.read(statement.getResultSet()).sorted());
            }
          } catch (SQLException failure) {
            throw new SQLException(
                "DuckDB refuses line " + step.line() + ": " + failure.getMessage(), failure);
          }
        }
      }
    }
    return found;
  }

  private record Place(int line, int statement) {}
}
