package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names that a FROM clause, or a part of one, shows. */
public final class Namespace {
  public static final Namespace EMPTY = new Namespace(List.of(), List.of());

  /** A column by its name. The value is a relation's column, unless USING has merged two. */
  record Field(String name, Expression value) {}

  /**
   * An item of FROM that has a name.
   *
   * @param primaryKey empty unless the item is a table that has one
   */
  record Table(
      Identifier alias, Namespace columns, List<Expression> primaryKey, boolean isFunction) {}

  private final List<Field> fields;
  private final List<Table> tables;
  private @Nullable ListMultimap<String, Field> byName;

  Namespace(List<Field> fields, List<Table> tables) {
    this.fields = fields;
    this.tables = tables;
  }

  /** The first values under these names, with no table that could qualify them. */
  public static Namespace of(List<String> names, List<? extends Expression> values) {
    List<Field> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(new Field(name, values.get(fields.size())));
    }
    return new Namespace(fields, List.of());
  }

  /** What {@code *} stands for. */
  List<Field> fields() {
    return fields;
  }

  List<String> names() {
    return Lists.transform(fields, Field::name);
  }

  List<Expression> values() {
    return Lists.transform(fields, Field::value);
  }

  List<Table> tables() {
    return tables;
  }

  List<Field> named(String name) {
    if (byName == null) {
      byName = Multimaps.index(fields, field -> Names.key(field.name()));
    }
    return byName.get(Names.key(name));
  }

  Optional<Table> table(Identifier alias) {
    return tables.stream().filter(table -> table.alias().matches(alias.name())).findFirst();
  }

  /** The same columns as those of one table, which hides any that they were in. */
  public Namespace as(Identifier alias) {
    return as(alias, List.of());
  }

  Namespace as(Identifier alias, List<Expression> primaryKey) {
    return new Namespace(
        fields,
        List.of(
            new Table(
                alias, new Namespace(fields, List.of()), primaryKey, /* isFunction= */ false)));
  }

  /** Likewise, for a function, whose name as a value means its only column if it has just one. */
  Namespace asFunction(Identifier alias) {
    return new Namespace(
        fields,
        List.of(
            new Table(alias, new Namespace(fields, List.of()), List.of(), /* isFunction= */ true)));
  }

  /** The columns and tables of both. */
  public Namespace and(Namespace other) {
    for (Table table : other.tables) {
      if (table(table.alias()).isPresent()) {
        throw Positions.error(
            ErrorCode.DUPLICATE_TABLE,
            table.alias().quoted() + " is in FROM twice; give one an alias",
            table.alias());
      }
    }
    return new Namespace(
        ImmutableList.copyOf(Iterables.concat(fields, other.fields)),
        ImmutableList.copyOf(Iterables.concat(tables, other.tables)));
  }

  /** The same names, after an operator that has replaced some columns. */
  Namespace substitute(Map<Column, Column> replacements) {
    UnaryOperator<Expression> rule = value -> Expressions.substitute(value, replacements);
    return new Namespace(
        fields.stream().map(field -> new Field(field.name(), rule.apply(field.value()))).toList(),
        tables.stream()
            .map(
                table ->
                    new Table(
                        table.alias(),
                        table.columns().substitute(replacements),
                        table.primaryKey().stream().map(rule).toList(),
                        table.isFunction()))
            .toList());
  }
}
