package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.Names;
import io.ogive.optimizer.tree.AggregateOperator;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Gathers a select list, and names as PostgreSQL does the items that have no name. */
final class SelectItems {
  private static final ImmutableSet<String> INFIX_WORDS =
      ImmutableSet.of("like", "ilike", "similar_to");

  private static final String NAMELESS = "?column?";

  private final List<SqlNode> items = new ArrayList<>();

  void star(Token star, @Nullable SqlIdentifier table) {
    items.add(
        table == null
            ? SqlIdentifier.star(Tokens.place(star))
            : Tokens.qualified(table, SqlIdentifier.star(Tokens.place(star))));
  }

  void add(SqlNode value, @Nullable SqlIdentifier alias) {
    if (alias != null) {
      items.add(named(value, alias));
    } else if (value instanceof SqlIdentifier) {
      items.add(value);
    } else {
      items.add(named(value, new SqlIdentifier(nameOf(value), value.getParserPosition())));
    }
  }

  /** Replaces the value of each item that has been given a name. */
  void replaceValues(UnaryOperator<SqlNode> rule) {
    items.replaceAll(
        item ->
            item instanceof SqlCall as ? named(rule.apply(as.operand(0)), as.operand(1)) : item);
  }

  SqlNodeList build() {
    return SqlNodeList.of(SqlParserPos.ZERO, items);
  }

  private static SqlNode named(SqlNode value, SqlIdentifier name) {
    return new SqlBasicCall(
        SqlStdOperatorTable.AS, List.of(value, name), value.getParserPosition());
  }

  private static String nameOf(SqlNode value) {
    if (value instanceof SqlIdentifier identifier) {
      return identifier.isStar() ? NAMELESS : Util.last(identifier.names);
    }
    SqlCall call = (SqlCall) value;
    Term term = TermOperator.termOf(call);
    if (term == null) {
      return switch (call.getKind()) {
        case AS -> nameOf(call.operand(1));
        case FILTER -> nameOf(call.operand(0));
        default ->
            call.getOperator() instanceof AggregateOperator aggregate
                ? aggregate.function()
                : call.getOperator().getName();
      };
    }
    if (term instanceof Term.Invocation invocation) {
      String name = invocation.name();
      return Character.isLetter(name.charAt(0)) && !INFIX_WORDS.contains(name) ? name : NAMELESS;
    }
    if (term instanceof Term.Window window) {
      return window.name();
    }
    if (isCast(term)) {
      SqlNode operand = call.operand(0);
      while (isCast(TermOperator.termOf(operand))) {
        operand = ((SqlCall) operand).operand(0);
      }
      String name = nameOf(operand);
      if (!name.equals(NAMELESS)) {
        return name;
      }
      return !(term instanceof Term.Conversion conversion)
          ? "decimal"
          : conversion.type().isInterval()
              ? "interval"
              : Names.key(conversion.type().kind().name());
    }
    if (term.equals(Term.Subquery.VALUE) && call.operand(0) instanceof SqlSelect select) {
      return nameOf(select.getSelectList().get(0));
    }
    if (term instanceof Term.Form form) {
      return switch (form) {
        case SEARCHED_CASE, SIMPLE_CASE -> "case";
        case COALESCE, NULLIF -> Names.key(form.name());
        default -> NAMELESS;
      };
    }
    return term.equals(Term.Subquery.EXISTS) ? "exists" : NAMELESS;
  }

  private static boolean isCast(@Nullable Term term) {
    return term instanceof Term.Conversion || term instanceof Term.ExactConversion;
  }
}
