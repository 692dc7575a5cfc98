package io.ogive.optimizer.syntax;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import io.ogive.core.catalog.Names;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.online.OnlineClause;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.tree.TableSource;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** The grammar's actions for statements and their options. */
final class Statements {
  private Statements() {}

  static long rowGoal(Token count) {
    Long rows = Longs.tryParse(count.image);
    if (rows == null || rows < 1) {
      throw Tokens.error(
          ErrorCode.INVALID_ARGUMENT,
          "OPTIMIZE FOR needs a whole number of rows from 1 to " + Long.MAX_VALUE,
          count);
    }
    return rows;
  }

  /** Each number is null if its clause was left out. */
  static Statement online(
      SqlNode query, @Nullable Token within, @Nullable Token confidence, @Nullable Token timeout) {
    OnlineClause usual = OnlineClause.DEFAULT;
    return new Statement.Online(
        query,
        new OnlineClause(
            within == null
                ? usual.withinPercent()
                : between(within, 0, Double.POSITIVE_INFINITY, "WITHIN needs a percentage above 0"),
            confidence == null
                ? usual.confidencePercent()
                : between(
                    confidence,
                    1,
                    100,
                    "CONFIDENCE needs a percentage above 1 and below 100, such as 95"),
            timeout == null
                ? usual.timeoutSeconds()
                : between(
                    timeout,
                    0,
                    Double.POSITIVE_INFINITY,
                    "TIMEOUT needs a number of seconds above 0")));
  }

  private static double between(Token number, double above, double below, String requirement) {
    double value = Double.parseDouble(number.image);
    if (value <= above || value >= below) {
      throw Tokens.error(ErrorCode.INVALID_ARGUMENT, requirement, number);
    }
    return value;
  }

  static void seconds(Token unit) {
    if (!Tokens.key(unit).startsWith("second")) {
      throw Tokens.error(ErrorCode.SYNTAX_ERROR, "TIMEOUT is given in SECONDS", unit);
    }
  }

  static void option(Map<String, String> options, Token name, String value) {
    put(options, Tokens.key(name), value, name);
  }

  static void bareCopyOption(Map<String, String> options, Token name, String value) {
    if (Tokens.key(name).equals("csv")) {
      put(options, "format", "csv", name);
    } else {
      option(options, name, value);
    }
  }

  private static void put(Map<String, String> options, String name, String value, Token at) {
    if (options.put(name, value) != null) {
      throw Tokens.error(ErrorCode.SYNTAX_ERROR, "option \"" + name + "\" is given twice", at);
    }
  }

  static TableSource.File file(Token path, Map<String, String> options) {
    return new TableSource.File(Tokens.string(path), options, Tokens.position(path));
  }

  /** COPY TO if there is a query, and else COPY FROM. */
  static Statement copy(
      @Nullable SqlNode query,
      @Nullable SqlIdentifier table,
      List<SqlIdentifier> columns,
      TableSource.File file) {
    return query == null
        ? new Statement.Copy(requireNonNull(table), columns, file)
        : new Statement.Export(query, file);
  }

  static Command.OnExisting ifNotExists(Command.OnExisting earlier, Token at) {
    if (earlier == Command.OnExisting.REPLACE) {
      throw Tokens.error(
          ErrorCode.SYNTAX_ERROR, "OR REPLACE and IF NOT EXISTS exclude each other", at);
    }
    return Command.OnExisting.SKIP;
  }

  /** Refuses TYPE and SET DATA TYPE in ALTER COLUMN. */
  static void refuseNewType(Token next) {
    if (next.image.equalsIgnoreCase("type") || next.image.equalsIgnoreCase("data")) {
      throw Tokens.notSupported("changing a column's type", next);
    }
  }

  static void requireBtree(Token method) {
    if (!Tokens.key(method).equals("btree")) {
      throw Tokens.notSupported("an index that is not a btree", method);
    }
  }

  static SqlIdentifier indexColumn(SqlNode written) {
    if (written instanceof SqlIdentifier name && name.isSimple()) {
      return name;
    }
    throw Positions.locate(
        OgiveException.notSupported("an index on an expression"), written.getParserPosition());
  }

  static Command show(Token name) {
    if (name.kind == GrammarConstants.ALL) {
      return new Command.ShowSetting(null);
    }
    return Tokens.key(name).equals("tables")
        ? new Command.ShowTables()
        : new Command.ShowSetting(Tokens.name(name));
  }

  static Statement explain(Token at, Statement statement, Map<String, String> options) {
    boolean analyze = false;
    Command.ExplainFormat format = Command.ExplainFormat.TEXT;
    for (Map.Entry<String, String> option : options.entrySet()) {
      String given = option.getKey() + " " + Names.key(option.getValue());
      switch (given) {
        case "analyze true", "analyze on" -> analyze = true;
        case "analyze false", "analyze off" -> analyze = false;
        case "format text" -> format = Command.ExplainFormat.TEXT;
        case "format json" -> format = Command.ExplainFormat.JSON;
        case "format html" -> format = Command.ExplainFormat.HTML;
        default ->
            throw Tokens.error(
                ErrorCode.INVALID_ARGUMENT,
                "EXPLAIN takes ANALYZE and FORMAT TEXT, JSON or HTML, not \"" + given + '"',
                at);
      }
    }
    if (statement instanceof Statement.CreateTable
        || statement instanceof Statement.CreateView
        || statement instanceof Statement.CreateIndex) {
      throw Tokens.error(ErrorCode.SYNTAX_ERROR, "this statement has no plan to explain", at);
    }
    return new Statement.Explain(statement, analyze, format);
  }
}
