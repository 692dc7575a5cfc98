package io.ogive.optimizer.sql.parser;

import com.google.common.primitives.Longs;
import io.ogive.core.catalog.Names;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.online.OnlineClause;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Tells statements apart, and parses those that neither define nor change a table. */
final class StatementParser {
  private final Tokens tokens;
  private final Grammar grammar;

  StatementParser(Grammar grammar) {
    this.tokens = grammar.tokens;
    this.grammar = grammar;
  }

  Statement statement() {
    return switch (tokens.key(0)) {
      case "EXPLAIN" -> explain();
      case "ANALYZE" -> analyze();
      case "VACUUM" -> vacuum();
      case "ALTER" ->
          tokens.at("ALTER", "TYPE")
              ? new EnumParser(tokens).alter()
              : new DefinitionParser(grammar).alterTable();
      case "DROP" -> new DefinitionParser(grammar).drop();
      case "TRUNCATE" -> new ChangeParser(grammar).truncate();
      case "DESCRIBE", "DESC", "SUMMARIZE" -> inspect();
      case "SHOW" -> show();
      case "SET", "RESET" -> new Statement.Direct(set());
      case "CHECKPOINT", "CHECK", "BACKUP" -> new Statement.Direct(maintenance());
      case "BEGIN", "START", "COMMIT", "END", "ROLLBACK" -> new Statement.Direct(transaction());
      default -> explainable();
    };
  }

  private Statement explainable() {
    return switch (tokens.key(0)) {
      case "INSERT" -> new ChangeParser(grammar).insert();
      case "UPDATE" -> new ChangeParser(grammar).update();
      case "DELETE" -> new ChangeParser(grammar).delete();
      case "COPY" -> new ChangeParser(grammar).copy();
      case "CLUSTER" -> new ChangeParser(grammar).cluster();
      case "CREATE" -> new DefinitionParser(grammar).create();
      case "REFRESH" -> new DefinitionParser(grammar).refresh();
      case "SELECT", "FROM", "WITH", "VALUES", "TABLE", "PIVOT", "UNPIVOT", "(" -> query();
      default -> throw tokens.unexpected();
    };
  }

  private Statement query() {
    Query query = Grammar.root(grammar.queries.query());
    if (tokens.accept("OPTIMIZE")) {
      tokens.expect("FOR");
      SqlPosition position = tokens.position();
      Long rows = Longs.tryParse(tokens.number().text());
      if (rows == null || rows < 1) {
        throw Positions.error(
            ErrorCode.INVALID_ARGUMENT,
            "OPTIMIZE FOR needs a whole number of rows from 1 to " + Long.MAX_VALUE,
            position);
      }
      tokens.expectAny("ROWS", "ROW");
      return new Statement.Select(query, OptionalLong.of(rows));
    }
    return tokens.accept("ONLINE")
        ? new Statement.Online(query, online())
        : new Statement.Select(query, OptionalLong.empty());
  }

  private OnlineClause online() {
    double within = OnlineClause.DEFAULT.withinPercent();
    double confidence = OnlineClause.DEFAULT.confidencePercent();
    double timeout = OnlineClause.DEFAULT.timeoutSeconds();
    if (tokens.accept("WITHIN")) {
      within = between(0, Double.POSITIVE_INFINITY, "WITHIN needs a percentage above 0");
      tokens.expect("PERCENT");
    }
    if (tokens.accept("CONFIDENCE")) {
      confidence =
          between(1, 100, "CONFIDENCE needs a percentage above 1 and below 100, such as 95");
      tokens.accept("PERCENT");
    }
    if (tokens.accept("TIMEOUT")) {
      timeout = between(0, Double.POSITIVE_INFINITY, "TIMEOUT needs a number of seconds above 0");
      if (tokens.acceptAny("SECONDS", "SECOND").isEmpty()) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR, "TIMEOUT is given in SECONDS", tokens.position());
      }
    }
    return new OnlineClause(within, confidence, timeout);
  }

  private double between(double above, double below, String requirement) {
    SqlPosition position = tokens.position();
    double value = Double.parseDouble(tokens.number().text());
    if (value <= above || value >= below) {
      throw Positions.error(ErrorCode.INVALID_ARGUMENT, requirement, position);
    }
    return value;
  }

  private Statement explain() {
    SqlPosition position = tokens.position(tokens.take());
    boolean analyze = tokens.accept("ANALYZE");
    Map<String, String> options =
        !analyze && tokens.at("(") && tokens.isName(1) && !grammar.queries.atSubquery()
            ? grammar.options.list()
            : Map.of();
    Statement statement = explainable();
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
            throw Positions.error(
                ErrorCode.INVALID_ARGUMENT,
                "EXPLAIN takes ANALYZE and FORMAT TEXT, JSON or HTML, not \"" + given + '"',
                position);
      }
    }
    if (statement instanceof Statement.CreateTable
        || statement instanceof Statement.DefineType
        || statement instanceof Statement.CreateView
        || statement instanceof Statement.CreateIndex
        || (statement instanceof Statement.CreateMaterializedView create && !create.withData())
        || (statement instanceof Statement.Refresh refresh && !refresh.withData())) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "this statement has no plan to explain", position);
    }
    return new Statement.Explain(statement, analyze, format);
  }

  private Statement analyze() {
    tokens.take();
    if (!tokens.isName(0)) {
      return new Statement.Analyze(null, List.of(), Map.of());
    }
    return new Statement.Analyze(
        tokens.qualifiedName(),
        tokens.optionalNames(),
        tokens.accept("WITH") ? grammar.options.list() : Map.of());
  }

  private Statement vacuum() {
    tokens.take();
    Map<String, String> options = new LinkedHashMap<>();
    if (tokens.at("(")) {
      options = grammar.options.list();
    } else {
      while (List.of("FULL", "FREEZE", "VERBOSE", "ANALYZE", "ANALYSE").contains(tokens.key(0))) {
        OptionParser.put(options, tokens.label(), "true");
      }
    }
    return new Statement.Vacuum(
        tokens.isName(0)
            ? tokens.list(
                () ->
                    new Statement.Analyze(tokens.qualifiedName(), tokens.optionalNames(), Map.of()))
            : List.of(),
        options);
  }

  /** DESCRIBE or SUMMARIZE, of a query, a file, a table function or a name. */
  private Statement inspect() {
    boolean summarize = tokens.at("SUMMARIZE");
    SqlPosition position = tokens.position(tokens.take());
    QualifiedName name = null;
    Query query;
    if (tokens.at("(") || (grammar.queries.begins(0) && !tokens.at("TABLE"))) {
      query = grammar.queries.query();
    } else if (tokens.at("'") || (tokens.isName(0) && tokens.key(1).equals("("))) {
      query = Query.Select.all(grammar.tables.source(), position);
    } else {
      tokens.accept("TABLE");
      name = tokens.qualifiedName();
      query = Query.Select.all(new TableRef.Named(name), position);
    }
    return summarize
        ? new Statement.Summarize(Grammar.root(query))
        : new Statement.Describe(Grammar.root(query), name);
  }

  private Statement show() {
    tokens.take();
    if (tokens.accept("HISTOGRAM")) {
      QualifiedName column = tokens.qualifiedName();
      if (column.isSimple()) {
        tokens.expect(".", "a column");
      }
      return new Statement.ShowHistogram(column.qualifier(), column.last());
    }
    if (tokens.accept("ALL")) {
      return new Statement.Direct(new Command.ShowSetting(null));
    }
    String name = settingName();
    return new Statement.Direct(
        Names.match(name, "tables") ? new Command.ShowTables() : new Command.ShowSetting(name));
  }

  private String settingName() {
    if (!tokens.at("TIME", "ZONE")) {
      return tokens.identifier().name();
    }
    tokens.expect("TIME", "ZONE");
    return "timezone";
  }

  private Command set() {
    if (tokens.accept("RESET")) {
      tokens.refuse("RESET ALL", "ALL");
      return new Command.SetSetting(settingName(), null);
    }
    tokens.take();
    boolean standard = tokens.at("TIME", "ZONE");
    String name = settingName();
    if (!standard) {
      tokens.expectAny("=", "TO");
    }
    return new Command.SetSetting(name, tokens.accept("DEFAULT") ? null : grammar.options.value());
  }

  private Command maintenance() {
    if (tokens.accept("CHECKPOINT")) {
      return new Command.Checkpoint();
    }
    if (tokens.accept("CHECK")) {
      tokens.expect("DATABASE");
      return new Command.CheckDatabase();
    }
    tokens.expect("BACKUP", "TO");
    return new Command.Backup(tokens.string());
  }

  private Command transaction() {
    String verb = tokens.take().key();
    if (verb.equals("START")) {
      tokens.expect("TRANSACTION");
    } else {
      tokens.acceptAny("TRANSACTION", "WORK");
    }
    if (verb.equals("ROLLBACK")) {
      tokens.refuse("a savepoint", "TO");
      return Command.TransactionControl.ROLLBACK;
    }
    return verb.equals("BEGIN") || verb.equals("START")
        ? Command.TransactionControl.BEGIN
        : Command.TransactionControl.COMMIT;
  }
}
