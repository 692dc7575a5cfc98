package io.ogive.optimizer.sql.binder;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Not;
import io.ogive.core.text.DistinctNames;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.binder.typing.Structs;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names that one clause can read: those of its FROM, and then those of each query around it. As
 * in PostgreSQL, the innermost that has a name, or its table, must have it once.
 */
public final class Scope {
  /** PostgreSQL's functions that are written without parentheses, and so look like columns. */
  private static final ImmutableSet<String> SESSION_NAMES =
      ImmutableSet.of(
          "current_catalog", "current_role", "current_schema", "current_user", "session_user");

  /** What a name means: a field of the scope so many levels out. */
  record Resolution(Namespace.Field field, int depth) {}

  private final Namespace names;
  private final @Nullable Scope outer;
  private final String clause;
  private final @Nullable Grouping grouping;

  /** The clauses of one SELECT share these. */
  private final IdentityHashMap<Expr.Name, Resolution> resolved;

  private final IdentityHashMap<Expr.Name, Expr> outputAliases;

  /** What has been read of this level, by its own clause or by a query within. */
  private final List<Expression> reads = new ArrayList<>();

  /** Takes the clause's name, for the errors of what may not stand in it. */
  public Scope(Namespace names, @Nullable Scope outer, String clause) {
    this.names = names;
    this.outer = outer;
    this.clause = clause;
    grouping = null;
    resolved = new IdentityHashMap<>();
    outputAliases = new IdentityHashMap<>();
  }

  private Scope(Scope sibling, String clause, @Nullable Grouping grouping) {
    names = sibling.names;
    outer = sibling.outer;
    resolved = sibling.resolved;
    outputAliases = sibling.outputAliases;
    this.clause = clause;
    this.grouping = grouping;
  }

  /**
   * The scope of another clause of the same SELECT, which sees the rows before or after grouping.
   */
  Scope forClause(String name, @Nullable Grouping after) {
    return new Scope(this, name, after);
  }

  Namespace names() {
    return names;
  }

  String clause() {
    return clause;
  }

  /** Present in the clauses that may hold aggregates. */
  @Nullable Grouping grouping() {
    return grouping;
  }

  Scope at(int depth) {
    return depth == 0 ? this : requireNonNull(outer).at(depth - 1);
  }

  /** The value of a column in the rows of the level that has it. */
  Expression read(Expr.Name column) {
    Resolution found = resolve(column);
    Scope level = at(found.depth());
    Expression value = found.field().value();
    return level.noteRead(level.grouping == null ? value : level.grouping.read(value, column));
  }

  Expression noteRead(Expression value) {
    reads.add(value);
    return value;
  }

  List<Expression> reads() {
    return reads;
  }

  /** Grows whenever this scope or one around it is read, which tells that a query is correlated. */
  static int totalReads(@Nullable Scope scope) {
    return scope == null ? 0 : scope.reads.size() + totalReads(scope.outer);
  }

  /** Makes a name stand for the expression of an output, as ORDER BY allows. */
  void alias(Expr.Name name, Expr output) {
    outputAliases.put(name, output);
  }

  @Nullable Expr aliased(Expr expression) {
    return outputAliases.get(expression);
  }

  /** A name for each column that {@code *} or {@code table.*} stands for. */
  List<Expr.Name> expand(SelectItem.Star star) {
    QualifiedName qualifier = star.table();
    Optional<Resolution> struct =
        qualifier == null || hasTable(qualifier.last()) ? Optional.empty() : find(qualifier);
    if (struct.isPresent() && struct.get().field().value().type().kind() == TypeKind.STRUCT) {
      Type type = struct.get().field().value().type();
      return IntStream.range(0, type.components().size())
          .mapToObj(field -> named(fieldOf(struct.get(), Structs.fieldName(type, field)), star))
          .toList();
    }
    Identifier table = qualifier == null ? null : SchemaNames.unqualified(qualifier);
    int depth = table == null ? 0 : depthOf(table);
    List<Expr.Name> columns = new ArrayList<>();
    for (Namespace.Field field : at(depth).columnsOf(table).fields()) {
      columns.add(named(new Resolution(field, depth), star));
    }
    return columns;
  }

  private Expr.Name named(Resolution meaning, SelectItem.Star star) {
    Expr.Name column =
        new Expr.Name(QualifiedName.of(new Identifier(meaning.field().name(), star.position())));
    resolved.put(column, meaning);
    return column;
  }

  Resolution resolve(Expr.Name column) {
    Resolution found = resolved.get(column);
    if (found == null) {
      found =
          find(column.name())
              .or(
                  () ->
                      wholeRow(
                          column.name().endsInStar()
                              ? QualifiedName.of(SchemaNames.unqualified(column.name().qualifier()))
                              : column.name()))
              .orElseThrow(() -> unknown(column.name()));
      resolved.put(column, found);
    }
    return found;
  }

  /** A column, or else a field of one. */
  Optional<Resolution> find(QualifiedName name) {
    if (name.isSimple()) {
      return findColumn(name);
    }
    // In orders.buyer.name, buyer is a column even if a table has that name too.
    if (!hasTable(name.qualifier().last())
        || (!name.qualifier().isSimple() && hasTable(name.parts().get(0)))) {
      Optional<Resolution> struct =
          (name.qualifier().isSimple()
                      || name.parts().stream().anyMatch(this::hasTable)
                      || findColumn(QualifiedName.of(name.parts().get(0))).isPresent()
                  ? find(name.qualifier())
                  : Optional.<Resolution>empty())
              .filter(found -> found.field().value().type().isNested());
      if (struct.isPresent()) {
        return Optional.of(
            Positions.at(name.last().position(), () -> fieldOf(struct.get(), name.last().name())));
      }
    }
    return findColumn(name)
        .or(
            () ->
                find(name.qualifier())
                    .filter(found -> Structs.hasField(found.field().value(), name.last().name()))
                    .map(found -> fieldOf(found, name.last().name())));
  }

  private static Resolution fieldOf(Resolution struct, String name) {
    Expression field = Structs.field(struct.field().value(), name);
    Type type = struct.field().value().type();
    return new Resolution(
        new Namespace.Field(Structs.fieldName(type, type.fieldNumber(name)), field),
        struct.depth());
  }

  private boolean hasTable(Identifier name) {
    return names.table(name).isPresent() || (outer != null && outer.hasTable(name));
  }

  /**
   * A table's name as a value. Beside other tables a row of NULLs may be a join's padding, and so
   * is NULL.
   */
  private Optional<Resolution> wholeRow(QualifiedName name) {
    if (!name.isSimple() || !hasTable(name.last())) {
      return Optional.empty();
    }
    int depth = depthOf(name.last());
    Namespace.Table table = at(depth).names.table(name.last()).orElseThrow();
    List<Expression> values = List.copyOf(table.columns().values());
    Expression row =
        table.isFunction() && values.size() == 1
            ? values.get(0)
            : Structs.of(DistinctNames.of(table.columns().names(), Names::key), values);
    if (at(depth).names.tables().size() > 1 && !table.isFunction()) {
      row = Case.when(new Not(Expressions.and(values.stream().map(IsNull::new).toList())), row);
    }
    return Optional.of(new Resolution(new Namespace.Field(table.alias().name(), row), depth));
  }

  private Optional<Resolution> findColumn(QualifiedName name) {
    Identifier table = name.isSimple() ? null : SchemaNames.unqualified(name.qualifier());
    int depth = table == null ? 0 : depthOf(table);
    for (Scope level = at(depth); level != null; level = table == null ? level.outer : null) {
      List<Namespace.Field> found = level.columnsOf(table).named(name.last().name());
      if (found.size() > 1) {
        throw Positions.error(
            ErrorCode.AMBIGUOUS_COLUMN,
            "column " + name.last().quoted() + " is ambiguous",
            name.position());
      }
      if (found.size() == 1) {
        return Optional.of(new Resolution(found.get(0), depth));
      }
      depth++;
    }
    return Optional.empty();
  }

  private Namespace columnsOf(@Nullable Identifier table) {
    return table == null ? names : names.table(table).orElseThrow().columns();
  }

  /** How far out the innermost table of this name is. */
  private int depthOf(Identifier table) {
    int depth = 0;
    for (Scope level = this; level != null; level = level.outer) {
      if (level.names.table(table).isPresent()) {
        return depth;
      }
      depth++;
    }
    List<String> aliases = new ArrayList<>();
    for (Scope level = this; level != null; level = level.outer) {
      level.names.tables().forEach(each -> aliases.add(each.alias().name()));
    }
    throw Positions.error(
        ErrorCode.UNKNOWN_TABLE,
        table.quoted()
            + " is not a table of this query"
            + NameSuggester.suggest(table.name(), aliases),
        table);
  }

  private OgiveException unknown(QualifiedName name) {
    Identifier column = name.last();
    List<String> seen = new ArrayList<>();
    String where = "";
    if (!name.isSimple()) {
      Identifier table = name.qualifier().last();
      seen.addAll(at(depthOf(table)).columnsOf(table).names());
      where = " in " + table.quoted();
    } else if (SESSION_NAMES.contains(column.key())) {
      return Positions.notSupported(column.name(), column.position());

    } else {
      for (Scope level = this; level != null; level = level.outer) {
        seen.addAll(level.names.names());
      }
    }
    return Positions.error(
        ErrorCode.UNKNOWN_COLUMN,
        "unknown column " + column.quoted() + where + NameSuggester.suggest(column.name(), seen),
        column);
  }
}
