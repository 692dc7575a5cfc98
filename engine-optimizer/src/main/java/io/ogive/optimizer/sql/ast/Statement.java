package io.ogive.optimizer.sql.ast;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.command.EnumChange;
import io.ogive.core.online.OnlineClause;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. An empty list of columns is one that was left out. */
public sealed interface Statement {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of statement. */
  interface Visitor<R> {
    R visit(Select statement);

    R visit(Online statement);

    R visit(Export statement);

    R visit(Describe statement);

    R visit(Summarize statement);

    R visit(Insert statement);

    R visit(Update statement);

    R visit(Delete statement);

    R visit(Copy statement);

    R visit(Cluster statement);

    R visit(Truncate statement);

    R visit(CreateTable statement);

    R visit(CreateTableAs statement);

    R visit(CreateView statement);

    R visit(CreateMaterializedView statement);

    R visit(Refresh statement);

    R visit(CreateIndex statement);

    R visit(AlterTable statement);

    R visit(DefineType statement);

    R visit(Drop statement);

    R visit(Explain statement);

    R visit(Analyze statement);

    R visit(Vacuum statement);

    R visit(ShowHistogram statement);

    R visit(Direct statement);
  }

  /** A query, and the count of its OPTIMIZE FOR clause. */
  record Select(Query query, OptionalLong goal) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A query that ends in ONLINE. */
  record Online(Query query, OnlineClause clause) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** COPY TO. */
  record Export(Query query, TableRef.File file) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * DESCRIBE.
   *
   * @param table present if the query stands for a name that was given alone
   */
  record Describe(Query query, @Nullable QualifiedName table) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SUMMARIZE. */
  record Summarize(Query query) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The table that a statement changes, and the name by which its expressions know it. */
  record Target(QualifiedName table, Identifier alias) {}

  /** {@code column = value} in SET. */
  record Assignment(Identifier column, Expr value) {}

  /** INSERT. DEFAULT VALUES is one row of no values. */
  record Insert(
      Target target, List<Identifier> columns, Query query, @Nullable OnConflict onConflict)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The ON CONFLICT clause of an INSERT, which names a key by its columns, its constraint or not at
   * all.
   *
   * @param assignments none for DO NOTHING
   */
  record OnConflict(
      List<Identifier> columns,
      @Nullable Identifier constraint,
      List<Assignment> assignments,
      @Nullable Expr where) {}

  /** UPDATE. */
  record Update(
      Target target, List<Assignment> assignments, @Nullable TableRef from, @Nullable Expr where)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DELETE. */
  record Delete(Target target, @Nullable TableRef using, @Nullable Expr where)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** COPY FROM. */
  record Copy(QualifiedName table, List<Identifier> columns, TableRef.File file)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CLUSTER. */
  record Cluster(QualifiedName table, List<Identifier> columns) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** TRUNCATE. */
  record Truncate(List<QualifiedName> tables) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE with a list of columns. */
  record CreateTable(QualifiedName name, Command.OnExisting onExisting, List<TableElement> elements)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE AS. */
  record CreateTableAs(
      QualifiedName name, Command.OnExisting onExisting, List<Identifier> columns, Query query)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE VIEW, with the text of its query. */
  record CreateView(
      QualifiedName name,
      Command.OnExisting onExisting,
      List<Identifier> columns,
      Query query,
      String sql)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE MATERIALIZED VIEW. */
  record CreateMaterializedView(CreateView view, boolean withData) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH MATERIALIZED VIEW. */
  record Refresh(QualifiedName view, boolean withData) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE INDEX. */
  record CreateIndex(
      @Nullable QualifiedName name,
      QualifiedName table,
      List<Identifier> columns,
      IndexDefinition.Kind kind,
      Command.OnExisting onExisting)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE. */
  record AlterTable(QualifiedName table, boolean ifExists, AlterAction action)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TYPE or ALTER TYPE. */
  record DefineType(QualifiedName name, EnumChange change) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP. */
  record Drop(Command.ObjectKind kind, List<QualifiedName> names, boolean ifExists, boolean cascade)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** EXPLAIN. */
  record Explain(Statement statement, boolean analyze, Command.ExplainFormat format)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ANALYZE, of every table if it names none. */
  record Analyze(
      @Nullable QualifiedName table, List<Identifier> columns, Map<String, String> options)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** VACUUM, of every table if it names none. Each is named as ANALYZE would name it. */
  record Vacuum(List<Analyze> tables, Map<String, String> options) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW HISTOGRAM. */
  record ShowHistogram(QualifiedName table, Identifier column) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A statement whose text says all that there is to know. */
  record Direct(Command command) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
