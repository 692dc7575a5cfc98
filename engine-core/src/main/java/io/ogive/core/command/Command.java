package io.ogive.core.command;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.plan.PlanNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a session does to carry out one statement. */
public sealed interface Command {

  /** The plan that the command runs, which is what EXPLAIN shows. */
  default Optional<PlanNode> rowSource() {
    return Optional.empty();
  }

  /** A command whose result is rows, and not just word of success. */
  sealed interface ReturnsRows extends Command {}

  /** A command that acts on the session or the database's files, and reads no table. */
  sealed interface Control extends Command {}

  /** A command that changes the database, and so needs the write lock. */
  sealed interface Change extends Command {}

  /** A change to one table that the rows of a plan drive. */
  sealed interface RowChange extends Change {
    String table();

    PlanNode rows();

    @Override
    default Optional<PlanNode> rowSource() {
      return Optional.of(rows());
    }
  }

  /**
   * Returns the rows of a plan.
   *
   * @param columns the name, type and nullability of each of the plan's outputs
   */
  record Query(PlanNode plan, List<ColumnDefinition> columns) implements ReturnsRows {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.of(plan);
    }
  }

  /** Writes the rows of a query to a file. */
  record Export(Query query, String path, Map<String, String> options) implements Command {
    @Override
    public Optional<PlanNode> rowSource() {
      return query.rowSource();
    }
  }

  /** Appends the rows of a plan whose outputs have the table's types, in the table's order. */
  record Insert(String table, PlanNode rows, CheckConstraints checks) implements RowChange {}

  /** Replaces rows. The plan is as in {@link Insert}, with the old row's id as a last output. */
  record Update(String table, PlanNode rows, CheckConstraints checks) implements RowChange {}

  /**
   * ON CONFLICT DO NOTHING: an {@link Insert} of the rows, in order, that repeat none of some keys.
   */
  record InsertOrIgnore(
      String table, PlanNode rows, CheckConstraints checks, List<IndexDefinition> keys)
      implements RowChange {}

  /** ON CONFLICT DO UPDATE: an {@link Update} in which a row with a NULL id is added. */
  record Upsert(String table, PlanNode rows, CheckConstraints checks) implements RowChange {}

  /** Deletes the rows whose ids are a plan's one output. */
  record Delete(String table, PlanNode rows) implements RowChange {}

  /** Deletes every row of some tables. */
  record Truncate(List<String> tables) implements Change {}

  /** Alters a table. There are no steps if IF EXISTS or IF NOT EXISTS leaves nothing to do. */
  record AlterTable(String table, List<Alteration> steps) implements Change {}

  /**
   * Creates a table.
   *
   * @param rows for CREATE TABLE AS, a plan as in {@link Insert}
   */
  record CreateTable(TableDefinition table, OnExisting onExisting, @Nullable PlanNode rows)
      implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.ofNullable(rows);
    }
  }

  /** Creates a view. */
  record CreateView(ViewDefinition view, OnExisting onExisting) implements Change {}

  /** Builds an index. */
  record CreateIndex(String table, IndexDefinition index, OnExisting onExisting)
      implements Change {}

  /** Replaces a table's rows with a plan's, which are the same in another order. */
  record Cluster(String table, PlanNode rows) implements RowChange {}

  /** Drops tables, views or indexes, and with {@code cascade} the views that depend on them. */
  record Drop(ObjectKind kind, List<String> names, boolean ifExists, boolean cascade)
      implements Change {}

  /**
   * Rebuilds statistics.
   *
   * @param tables for each table, all the histograms chosen for it from now on, by column position
   */
  record Analyze(Map<String, Map<Integer, HistogramChoice>> tables) implements Change {}

  /** Lists the columns of a table, with its indexes, or those of a query. */
  record Describe(List<ColumnDefinition> columns, List<IndexDefinition> indexes)
      implements ReturnsRows {}

  /** Profiles each column of a query's rows. */
  record Summarize(Query query) implements ReturnsRows {}

  /** Lists the frequent values and buckets of the column at a position. */
  record ShowHistogram(TableDefinition table, int ordinal) implements ReturnsRows {}

  /** Shows the plan of a statement that has one, and with {@code analyze} runs it as well. */
  record Explain(Command statement, boolean analyze, ExplainFormat format) implements ReturnsRows {}

  /** Changes a setting; a null value is RESET. */
  record SetSetting(String name, @Nullable String value) implements Control {}

  /** Shows a setting; a null name is SHOW ALL. */
  record ShowSetting(@Nullable String name) implements ReturnsRows {}

  /** Lists the tables and views. */
  record ShowTables() implements ReturnsRows {}

  /** Moves everything in the log into the database file. */
  record Checkpoint() implements Control {}

  /** Drops the deleted rows of some tables and shortens the file, then perhaps analyzes them. */
  record Vacuum(List<String> tables, Optional<Analyze> analyze) implements Control {}

  /** Verifies everything that the database's files hold. */
  record CheckDatabase() implements Control {}

  /** Copies the committed state of the database into a new file. */
  record Backup(String path) implements Control {}

  /** Begins or ends a transaction. */
  enum TransactionControl implements Control {
    BEGIN,
    COMMIT,
    ROLLBACK
  }

  /** What CREATE does if the name is taken. */
  enum OnExisting {
    FAIL,
    /** IF NOT EXISTS. */
    SKIP,
    /** OR REPLACE. */
    REPLACE
  }

  /** What DROP drops. */
  enum ObjectKind {
    TABLE,
    VIEW,
    INDEX
  }

  /** How EXPLAIN prints. */
  enum ExplainFormat {
    TEXT,
    JSON,
    HTML
  }
}
