package io.ogive.optimizer.tree;

import io.ogive.core.command.Command;
import io.ogive.core.online.OnlineClause;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. An empty list of columns is one that was left out. */
public sealed interface Statement {
  /** One that returns, describes or exports the rows of a query. */
  sealed interface Read extends Statement {}

  /** One that changes the rows of a table. */
  sealed interface Change extends Statement {
    SqlIdentifier table();
  }

  /** CREATE or ALTER. */
  sealed interface Definition extends Statement {}

  /** A query, and the count of its OPTIMIZE FOR clause. */
  record Select(SqlNode query, OptionalLong goal) implements Read {}

  /** A query that ends in ONLINE. */
  record Online(SqlNode query, OnlineClause clause) implements Read {}

  /**
   * INSERT.
   *
   * @param values the query's rows, if it is nothing but VALUES
   */
  record Insert(
      SqlIdentifier table,
      List<SqlIdentifier> columns,
      TableSource.@Nullable Rows values,
      SqlNode query,
      @Nullable OnConflict onConflict)
      implements Change {}

  /**
   * The ON CONFLICT clause of an INSERT, which names a key by its columns, its constraint or not at
   * all.
   *
   * @param update null for DO NOTHING. Its query also gives each proposed row, and then whether to
   *     update
   */
  record OnConflict(
      List<SqlIdentifier> columns, @Nullable SqlIdentifier constraint, @Nullable Update update) {}

  /**
   * UPDATE.
   *
   * @param computed the columns that are set to an expression
   * @param defaulted those that are set to DEFAULT
   * @param query gives the old row, its id, and the value of each computed column
   */
  record Update(
      SqlIdentifier table,
      List<SqlIdentifier> computed,
      List<SqlIdentifier> defaulted,
      SqlNode query)
      implements Change {}

  /** DELETE, whose query gives each row and its id. */
  record Delete(SqlIdentifier table, SqlNode query) implements Change {}

  /** CREATE TABLE with a list of columns. */
  record CreateTable(SqlIdentifier name, Command.OnExisting onExisting, TableElements elements)
      implements Definition {}

  /** ALTER TABLE. */
  record AlterTable(SqlIdentifier table, boolean ifExists, AlterAction action)
      implements Definition {}

  /** COPY FROM. */
  record Copy(SqlIdentifier table, List<SqlIdentifier> columns, TableSource.File file)
      implements Change {}

  /** COPY TO. */
  record Export(SqlNode query, TableSource.File file) implements Read {}

  /** CREATE TABLE AS. */
  record CreateTableAs(
      SqlIdentifier name, Command.OnExisting onExisting, List<SqlIdentifier> columns, SqlNode query)
      implements Definition {}

  /** CREATE VIEW, with the text of its query. */
  record CreateView(
      SqlIdentifier name,
      Command.OnExisting onExisting,
      List<SqlIdentifier> columns,
      SqlNode query,
      String sql)
      implements Definition {}

  /** CREATE INDEX. */
  record CreateIndex(SqlIdentifier table, IndexKey key, Command.OnExisting onExisting)
      implements Definition {}

  /** CLUSTER. */
  record Cluster(SqlIdentifier table, List<SqlIdentifier> columns) implements Change {}

  /** EXPLAIN. */
  record Explain(Statement statement, boolean analyze, Command.ExplainFormat format)
      implements Statement {}

  /** ANALYZE, of every table if it names none. */
  record Analyze(
      @Nullable SqlIdentifier table, List<SqlIdentifier> columns, Map<String, String> options)
      implements Statement {}

  /** VACUUM, of every table if it names none. Each is named as ANALYZE would name it. */
  record Vacuum(List<Analyze> tables, Map<String, String> options) implements Statement {
    /** Whether a word is an option that needs no parentheses. */
    public static boolean isFlag(String word) {
      return word.matches("(?i)full|freeze|verbose|analy[sz]e");
    }
  }

  /**
   * DESCRIBE.
   *
   * @param whole whether the query stands for a name or a file that was given alone
   */
  record Describe(SqlNode query, boolean whole) implements Read {}

  /** SUMMARIZE. */
  record Summarize(SqlNode query) implements Read {}

  /** SHOW HISTOGRAM. */
  record ShowHistogram(SqlIdentifier table, SqlIdentifier column) implements Statement {}

  /** A statement whose text says all that there is to know. */
  record Direct(Command command) implements Statement {}
}
