package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.typing.Term;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The expression of a DEFAULT or a CHECK, which the catalog keeps as text. It holds no subquery,
 * aggregate or parameter.
 */
public record Rule(SqlNode expression, String sql) {
  static Rule ofDefault(SqlNode expression, String sql) {
    Rule rule = of("a DEFAULT", expression, sql);
    if (!rule.columns().isEmpty()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a DEFAULT cannot read a column", rule.columns().get(0));
    }
    return rule;
  }

  static Rule ofCheck(SqlNode expression, String sql) {
    return of("a CHECK", expression, sql);
  }

  private static Rule of(String clause, SqlNode expression, String sql) {
    for (SqlNode node : Nesting.descendants(expression)) {
      String part = forbiddenPart(node);
      if (part != null) {
        throw Positions.error(ErrorCode.SYNTAX_ERROR, clause + " cannot have " + part, node);
      }
    }
    return new Rule(expression, sql);
  }

  private static @Nullable String forbiddenPart(SqlNode node) {
    if (node instanceof SqlIdentifier name) {
      return name.isSimple() ? null : "a qualified name";
    }
    Term term = TermOperator.termOf(node);
    if (term instanceof Term.Placeholder) {
      return "a ?";
    }
    if (term instanceof Term.Subquery) {
      return "a subquery";
    }
    return term == null ? "an aggregate" : null;
  }

  /** Every mention of a column. */
  public List<SqlIdentifier> columns() {
    return ImmutableList.copyOf(
        Iterables.filter(Nesting.descendants(expression), SqlIdentifier.class));
  }

  public boolean reads(String column) {
    return columns().stream().anyMatch(name -> Names.match(name.getSimple(), column));
  }

  /** The text with a column under another name. The rule must have been parsed from it alone. */
  public String sqlRenaming(String column, String newName) {
    SqlText text = new SqlText(sql);
    NavigableMap<Integer, String> mentions = new TreeMap<>();
    for (SqlIdentifier name : columns()) {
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
