package io.ogive.core.command;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Rewrites;
import io.ogive.core.plan.TableWrite;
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
  sealed interface Control extends Command {
    <R> R accept(Control.Visitor<R> visitor);

    /** Treats each kind of control in its own way. */
    interface Visitor<R> {
      R visit(SetSetting set);

      R visit(TransactionControl control);

      R visit(Checkpoint checkpoint);

      R visit(Vacuum vacuum);

      R visit(CheckDatabase check);

      R visit(Backup backup);
    }
  }

  /** A command that changes the database, and so needs the write lock. */
  sealed interface Change extends Command {
    <R> R accept(Change.Visitor<R> visitor);

    /** Treats each kind of change in its own way. */
    interface Visitor<R> {
      R visit(Write write);

      R visit(Cluster cluster);

      R visit(Truncate truncate);

      R visit(AlterTable alter);

      R visit(CreateTable create);

      R visit(CreateView create);

      R visit(CreateMaterializedView create);

      R visit(Refresh refresh);

      R visit(CreateIndex create);

      R visit(DefineType define);

      R visit(Drop drop);

      R visit(Analyze analyze);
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

  /** INSERT, UPDATE, DELETE or COPY FROM: runs a plan whose root is a {@link TableWrite}. */
  record Write(PlanNode plan) implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.of(plan);
    }

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Deletes every row of some tables. */
  record Truncate(List<String> tables) implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Alters a table. There are no steps if IF EXISTS or IF NOT EXISTS leaves nothing to do. */
  record AlterTable(String table, List<Alteration> steps) implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Creates a table.
   *
   * @param rows for CREATE TABLE AS, the plan that inserts them
   */
  record CreateTable(TableDefinition table, OnExisting onExisting, @Nullable PlanNode rows)
      implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.ofNullable(rows);
    }

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Creates a view. */
  record CreateView(ViewDefinition view, OnExisting onExisting) implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Creates a materialized view.
   *
   * @param rows the plan that inserts them, unless it is created WITH NO DATA
   */
  record CreateMaterializedView(ViewDefinition view, OnExisting onExisting, @Nullable PlanNode rows)
      implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.ofNullable(rows);
    }

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Brings a materialized view up to date.
   *
   * @param rows the plan that inserts them, unless it is refreshed WITH NO DATA
   * @param replaces whether the stored rows go first. The plan can still read them.
   */
  record Refresh(String view, @Nullable PlanNode rows, boolean replaces) implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.ofNullable(rows);
    }

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Builds an index. */
  record CreateIndex(String table, IndexDefinition index, OnExisting onExisting) implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Empties a table, and runs a plan that inserts its rows again in another order. */
  record Cluster(String table, PlanNode rows) implements Change {
    @Override
    public Optional<PlanNode> rowSource() {
      return Optional.of(rows);
    }

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Creates or alters an enum. */
  record DefineType(String name, EnumChange change) implements Change {
    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Drops tables, views, indexes or types, and with {@code cascade} the views that depend on them.
   */
  record Drop(ObjectKind kind, List<String> names, boolean ifExists, boolean cascade)
      implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Rebuilds statistics.
   *
   * @param tables for each table, all the histograms chosen for it from now on, by column position
   */
  record Analyze(Map<String, Map<Integer, HistogramChoice>> tables) implements Change {

    @Override
    public <R> R accept(Change.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Lists the columns of a table, with its indexes, or those of a query. */
  record Describe(List<ColumnDefinition> columns, List<IndexDefinition> indexes)
      implements ReturnsRows {}

  /** Profiles each column of a query's rows. */
  record Summarize(Query query) implements ReturnsRows {}

  /** Lists the frequent values and buckets of the column at a position. */
  record ShowHistogram(TableDefinition table, int ordinal) implements ReturnsRows {}

  /** Shows the plan of a statement that has one, and with {@code analyze} runs it as well. */
  record Explain(Command statement, Rewrites rewrites, boolean analyze, ExplainFormat format)
      implements ReturnsRows {}

  /** Changes a setting; a null value is RESET. */
  record SetSetting(String name, @Nullable String value) implements Control {

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Shows a setting; a null name is SHOW ALL. */
  record ShowSetting(@Nullable String name) implements ReturnsRows {}

  /** Lists the tables and views. */
  record ShowTables() implements ReturnsRows {}

  /** Moves everything in the log into the database file. */
  record Checkpoint() implements Control {

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Drops the deleted rows of some tables and shortens the file, then perhaps analyzes them. */
  record Vacuum(List<String> tables, Optional<Analyze> analyze) implements Control {

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Verifies everything that the database's files hold. */
  record CheckDatabase() implements Control {

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Copies the committed state of the database into a new file. */
  record Backup(String path) implements Control {

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Begins or ends a transaction. */
  enum TransactionControl implements Control {
    BEGIN,
    COMMIT,
    ROLLBACK;

    @Override
    public <R> R accept(Control.Visitor<R> visitor) {
      return visitor.visit(this);
    }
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
    MATERIALIZED_VIEW,
    INDEX,
    TYPE
  }

  /** How EXPLAIN prints. */
  enum ExplainFormat {
    TEXT,
    JSON,
    HTML
  }
}
