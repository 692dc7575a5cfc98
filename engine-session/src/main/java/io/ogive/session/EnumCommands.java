package io.ogive.session;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.EnumChange;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import io.ogive.core.type.EnumLabels;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Creates, alters and drops enums. Views, defaults and checks are kept as text, so what they need
 * of a type is found by binding them.
 */
final class EnumCommands {
  private final Retyper retyper;
  private final Catalog before;
  private final Transaction transaction;

  EnumCommands(Retyper retyper, Catalog before, Transaction transaction) {
    this.retyper = retyper;
    this.before = before;
    this.transaction = transaction;
  }

  void define(String name, EnumChange change) {
    if (change instanceof EnumChange.Create create) {
      if (before.type(name).isPresent() || TypeKind.named(Names.key(name)).isPresent()) {
        throw new OgiveException(
            ErrorCode.DUPLICATE_OBJECT, "type " + Names.quote(name) + " already exists");
      }
      transaction.defineType(Type.enumOf(name, create.labels()));
      return;
    }
    Type old = require(name);
    List<String> labels = new ArrayList<>(old.labels().list());
    if (change instanceof EnumChange.RenameValue rename) {
      int position = position(old, rename.label());
      if (labels.contains(rename.newLabel())) {
        throw EnumLabels.repeated(name, rename.newLabel());
      }
      labels.set(position, rename.newLabel());
      replace(old, labels, true, (sql, query) -> relabel(sql, query, old, rename));
    } else if (change instanceof EnumChange.AddValue add
        && !(add.ifNotExists() && labels.contains(add.label()))) {
      String neighbour = add.neighbour();
      int position =
          neighbour == null ? labels.size() : position(old, neighbour) + (add.after() ? 1 : 0);
      labels.add(position, add.label());
      replace(old, labels, position == labels.size() - 1, (sql, query) -> sql);
    }
  }

  private Type require(String name) {
    return transaction
        .type(name)
        .orElseThrow(
            () ->
                new OgiveException(ErrorCode.UNKNOWN_OBJECT, "unknown type " + Names.quote(name)));
  }

  private static int position(Type type, String label) {
    int position = type.labels().list().indexOf(label);
    if (position < 0) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT,
          "enum %s has no label %s".formatted(type, EnumLabels.quote(label)));
    }
    return position;
  }

  /** Rewrites stored text, given the statement that binds any such text. */
  private interface Edit {
    String apply(String sql, UnaryOperator<String> statement);
  }

  private void replace(Type old, List<String> labels, boolean sameValues, Edit edit) {
    Type type = Type.enumOf(old.labels().name(), labels);
    List<TableDefinition> tables = new ArrayList<>();
    for (TableDefinition table : plainTables()) {
      TableDefinition altered =
          table.withChecks(
              table.checks().stream()
                  .map(
                      check ->
                          new CheckConstraint(
                              check.name(), edit.apply(check.sql(), sql -> checking(table, sql))))
                  .toList());
      for (int ordinal = 0; ordinal < table.columns().size(); ordinal++) {
        ColumnDefinition column = table.columns().get(ordinal);
        String value = column.defaultSql();
        altered =
            altered.withColumn(
                ordinal,
                column
                    .withType(column.type().mapScalars(part -> part.equals(old) ? type : part))
                    .withDefault(
                        value == null
                            ? null
                            : edit.apply(value, sql -> defaulting(table, column, sql))));
      }
      if (!altered.equals(table)) {
        tables.add(altered);
      }
    }
    List<ViewDefinition> views =
        retyper.affected(
            Lists.transform(tables, TableDefinition::name), view -> mayName(view, old));
    transaction.defineType(type);
    retyper.change(tables, views, sql -> edit.apply(sql, Retyper::describing), sameValues);
    settleRules(false);
  }

  /**
   * Renames the literals that are values of the type: those that the old type would then refuse.
   */
  private String relabel(
      String sql, UnaryOperator<String> statement, Type old, EnumChange.RenameValue rename) {
    String refusal = ValueParser.invalid(old, rename.newLabel()).problem();
    String label = EnumLabels.quote(rename.newLabel());
    StringBuilder renamed = new StringBuilder(sql);
    for (Token token : Lists.reverse(Lexer.code(sql))) {
      if (token.text().equals(EnumLabels.quote(rename.label()))) {
        String trial = sql.substring(0, token.start()) + label + sql.substring(token.end());
        if (retyper
            .failure(statement.apply(trial), before)
            .filter(failure -> failure.problem().equals(refusal))
            .isPresent()) {
          renamed.replace(token.start(), token.end(), label);
        }
      }
    }
    return renamed.toString();
  }

  /** With {@code cascade}, the columns, defaults, checks and views that need the type go too. */
  void drop(String name, boolean cascade) {
    Type type = require(name);
    List<TableDefinition> tables =
        plainTables().stream()
            .filter(table -> table.columns().stream().anyMatch(column -> has(column, type)))
            .toList();
    List<ViewDefinition> views =
        retyper.affected(
            Lists.transform(tables, TableDefinition::name), view -> mayName(view, type));
    tables.forEach(table -> dropColumns(table, type, cascade));
    transaction.dropType(name);
    for (ViewDefinition view : views) {
      boolean materialized = transaction.materializedView(view.name()).isPresent();
      if ((!materialized && transaction.view(view.name()).isEmpty()) || stillFits(view)) {
        continue;
      }
      if (!cascade) {
        throw needed(type, "view " + Names.quote(view.name()));
      } else if (materialized) {
        transaction.dropMaterializedView(view.name(), true);
      } else {
        transaction.dropView(view.name(), true);
      }
    }
    settleRules(cascade);
  }

  private void dropColumns(TableDefinition table, Type type, boolean cascade) {
    int left = table.columns().size();
    for (int ordinal = left - 1; ordinal >= 0; ordinal--) {
      ColumnDefinition column = table.columns().get(ordinal);
      if (has(column, type)) {
        if (!cascade) {
          throw needed(
              type,
              "column %s of table %s"
                  .formatted(Names.quote(column.name()), Names.quote(table.name())));
        }
        if (--left == 0) {
          throw OgiveException.notSupported(
              "dropping the only column of table " + Names.quote(table.name()));
        }
        transaction.dropColumn(table.name(), ordinal);
      }
    }
  }

  private boolean stillFits(ViewDefinition view) {
    return retyper.failure(Retyper.describing(view.sql()), transaction).isEmpty()
        && retyper.typesOf(view.sql()).equals(ColumnDefinition.types(view.columns()));
  }

  /** Drops each default and check that no longer binds, or refuses the change because of it. */
  private void settleRules(boolean cascade) {
    for (TableDefinition table : plainTables()) {
      String of = " of table " + Names.quote(table.name());
      TableDefinition kept =
          table.withChecks(
              table.checks().stream()
                  .filter(
                      check ->
                          binds(
                              checking(table, check.sql()),
                              "constraint " + Names.quote(check.name()) + of,
                              cascade))
                  .toList());
      for (int ordinal = 0; ordinal < table.columns().size(); ordinal++) {
        ColumnDefinition column = table.columns().get(ordinal);
        String value = column.defaultSql();
        if (value != null
            && !binds(
                defaulting(table, column, value),
                "the default of column " + Names.quote(column.name()) + of,
                cascade)) {
          kept = kept.withColumn(ordinal, column.withDefault(null));
        }
      }
      if (!kept.equals(table)) {
        transaction.redefineTable(table.name(), kept);
      }
    }
  }

  private boolean binds(String statement, String rule, boolean mayFail) {
    Optional<OgiveException> failure = retyper.failure(statement, transaction);
    if (failure.isPresent() && !mayFail) {
      throw Retyper.breaks(rule, failure.get());
    }
    return failure.isEmpty();
  }

  private static String checking(TableDefinition table, String condition) {
    return Retyper.describing(
        "SELECT 1 FROM %s WHERE (%s\n)".formatted(Names.quote(table.name()), condition));
  }

  private static String defaulting(TableDefinition table, ColumnDefinition column, String value) {
    return "ALTER TABLE %s ALTER COLUMN %s SET DEFAULT (%s\n)"
        .formatted(Names.quote(table.name()), Names.quote(column.name()), value);
  }

  private List<TableDefinition> plainTables() {
    return transaction.tables().stream()
        .filter(table -> transaction.materializedView(table.name()).isEmpty())
        .toList();
  }

  private static boolean has(ColumnDefinition column, Type type) {
    return column.type().hasScalar(type::equals);
  }

  private static boolean mayName(ViewDefinition view, Type type) {
    String name = type.labels().name();
    return Lexer.code(view.sql()).stream()
        .anyMatch(
            token ->
                Names.match(token.text(), name) || Names.match(token.text(), Names.quote(name)));
  }

  private static OgiveException needed(Type type, String object) {
    return new OgiveException(
        ErrorCode.DEPENDENT_OBJECTS,
        "cannot drop type %s because %s depends on it; drop that first, or add CASCADE"
            .formatted(type, object));
  }
}
