package io.ogive.optimizer.syntax;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.tree.ParsedStatement;
import io.ogive.optimizer.tree.Rule;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.typing.Functions;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Runs the grammar over one statement. */
public final class StatementParser {
  private StatementParser() {}

  public static ParsedStatement parse(String sql, Functions functions) {
    return parse(sql, functions, false);
  }

  /** Parses the text that the catalog keeps of a view. */
  public static ParsedStatement parseView(String sql, Functions functions) {
    return parse(sql, functions, true);
  }

  private static ParsedStatement parse(String sql, Functions functions, boolean stored) {
    if (sql.length() > Limits.SQL_LENGTH) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "the statement is longer than the limit of " + (Limits.SQL_LENGTH >> 20) + " MiB");
    }
    SqlText text = new SqlText(sql, stored);
    ExpressionNodes nodes = new ExpressionNodes(functions);
    QueryNodes queries = new QueryNodes();
    Grammar grammar = new Grammar(text, nodes, queries, new WindowNodes(nodes, functions));
    Token start = grammar.token;
    try {
      Statement statement = grammar.WholeStatement();
      Nesting.checkHeight(queries.roots());
      return new ParsedStatement(statement, queries.sources(), nodes.parameters());
    } catch (ParseException failure) {
      throw SyntaxErrors.explain(failure, start.next, grammar.token_source);
    } catch (TokenMgrError failure) {
      // Any character is a token, so only a comment can fail to end.
      throw new OgiveException(ErrorCode.SYNTAX_ERROR, "a comment is not closed", failure)
          .at(new SqlPosition(text.getBeginLine(), text.getBeginColumn()));
    }
  }

  /** Parses the text that the catalog keeps of a DEFAULT or a CHECK. */
  public static Rule parseRule(String sql, Functions functions) {
    ExpressionNodes nodes = new ExpressionNodes(functions);
    Grammar grammar =
        new Grammar(
            new SqlText(sql, true), nodes, new QueryNodes(), new WindowNodes(nodes, functions));
    try {
      return new Rule(grammar.Expression(), sql);
    } catch (ParseException failure) {
      throw new IllegalStateException("a stored expression is not valid: " + sql, failure);
    }
  }

  /** That text with a column under another name. */
  public static String renameInRule(
      String sql, Functions functions, String column, String newName) {
    SqlText text = new SqlText(sql, true);
    NavigableMap<Integer, String> mentions = new TreeMap<>();
    for (SqlIdentifier name : parseRule(sql, functions).columns()) {
      if (Names.match(name.getSimple(), column)) {
        SqlParserPos place = name.getParserPosition();
        mentions.put(text.offset(place.getLineNum(), place.getColumnNum()), name.getSimple());
      }
    }
    StringBuilder renamed = new StringBuilder(sql);
    mentions
        .descendingMap()
        .forEach(
            (start, name) -> {
              String written = sql.charAt(start) == '"' ? Names.quote(name) : name;
              renamed.replace(start, start + written.length(), Names.quote(newName));
            });
    return renamed.toString();
  }
}
