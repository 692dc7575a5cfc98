package io.ogive.optimizer.sql.binder;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds the places that read a CTE. Each either inlines it, or scans its materialized rows. */
final class CteBinder {
  /**
   * The most CTEs that are written out within each other. Rewrites, rules and the join search all
   * take more than linear time, so a longer chain is cut into held pieces that are planned apart.
   */
  private static final int LONGEST_INLINED_CHAIN = 24;

  /** A CTE, within one binding of the query that defines it. */
  private static final class Definition {
    private final @Nullable Scope scope;
    private boolean open;
    private boolean bound;

    /** Its materialized rows, or while its step is bound, those of the round before. */
    private @Nullable Held held;

    private int roundReads;

    Definition(@Nullable Scope scope) {
      this.scope = scope;
    }
  }

  private record Held(MaterializedCte query, List<Column> columns, List<String> names) {}

  private final BindContext context;
  private final CteReferences references = new CteReferences();
  private final IdentityHashMap<Query.Cte, Definition> definitions = new IdentityHashMap<>();

  /** The recursions whose step is being bound. */
  private final Deque<Definition> stepping = new ArrayDeque<>();

  private boolean materializes = true;

  /** Above 0 while what is being bound may run several times. */
  private int repetitions;

  /** The longest chain of CTEs that has been inlined so far into the one that is being bound. */
  private int inlinedChain;

  CteBinder(BindContext context) {
    this.context = context;
  }

  void stopMaterializing() {
    materializes = false;
  }

  /** Whether the step of a recursion is being bound. */
  boolean isStepping() {
    return !stepping.isEmpty();
  }

  /** Binds something that may run several times, such as a subquery. */
  Selection repeatedly(Supplier<Selection> binding) {
    repetitions++;
    Selection bound = binding.get();
    repetitions--;
    return bound;
  }

  /** Binds the body of a query with CTEs. Those are bound where they are first read. */
  Selection define(Query.With with, @Nullable Scope outer, Function<Query, Selection> binder) {
    references.resolve(with);
    with.ctes().forEach(cte -> definitions.put(cte, new Definition(outer)));
    Selection body = binder.apply(with.body());
    for (Query.Cte cte : Lists.reverse(with.ctes())) {
      if (!definition(cte).bound) {
        // Nothing reads it, but its mistakes are still reported.
        bind(cte);
      }
    }
    return body;
  }

  private Definition definition(Query.Cte cte) {
    return requireNonNull(definitions.get(cte));
  }

  /** The rows of the CTE that a name stands for, in new columns. Nothing if it stands for none. */
  Optional<BoundTable> read(TableRef.Named name) {
    CteReferences.Reference reference = references.of(name);
    if (reference == null) {
      return Optional.empty();
    }
    Definition definition = definition(reference.cte());
    if (definition.open && !reference.recursive()) {
      throw Positions.notSupported(
          "mutual recursion between WITH items", reference.cte().name().position());
    }
    definition.roundReads += reference.recursive() ? 1 : 0;
    return Optional.of(
        definition.held != null
            ? scan(definition.held)
            : inlineOrHold(reference.cte(), definition));
  }

  private BoundTable inlineOrHold(Query.Cte cte, Definition definition) {
    int earlierReads = outerReads(definition);
    int readersChain = inlinedChain;
    inlinedChain = 0;
    Selection query =
        cte.hint() == Query.Cte.Hint.NOT_MATERIALIZED || !materializes
            ? repeatedly(() -> bind(cte))
            : bind(cte);
    Relation rows = context.settle(query);
    int chain = inlinedChain + 1;
    inlinedChain = readersChain;
    int reads = references.reads(cte);
    // One that depends on an outer row or round has other rows each time.
    boolean correlated = outerReads(definition) > earlierReads;
    boolean wanted =
        cte.hint() == Query.Cte.Hint.MATERIALIZED
            || (cte.hint() == Query.Cte.Hint.NONE
                && (reads > 1 || (chain >= LONGEST_INLINED_CHAIN && mayCutAt(rows))));
    boolean needed = !correlated && (reads > 1 || repetitions > 0) && Hazards.holdsVolatile(rows);
    if (needed && !materializes && reads > 1) {
      throw Positions.notSupported(
          "ONLINE over a nondeterministic WITH item that is read twice", cte.name().position());
    }
    if (correlated || !materializes || !(wanted || needed)) {
      inlinedChain = Math.max(readersChain, chain);
      return BoundTable.of(rows, query.names());
    }
    definition.held =
        new Held(
            new MaterializedCte(context.allocator().newId(), cte.name().name(), rows),
            rows.outputs(),
            query.names());
    return scan(definition.held);
  }

  /** Held rows would lose their order, and the guards that their reader has for them. */
  private static boolean mayCutAt(Relation rows) {
    return !rows.isSorted() && rows.allExpressions().stream().noneMatch(Hazards::isPartial);
  }

  private int outerReads(Definition definition) {
    return Scope.totalReads(definition.scope)
        + stepping.stream().mapToInt(recursion -> recursion.roundReads).sum();
  }

  private BoundTable scan(Held held) {
    List<Column> columns = context.copies(held.columns());
    return BoundTable.of(
        new Relation.WithScan(held.query(), columns, SourceBinder.ordinals(columns)), held.names());
  }

  private Selection bind(Query.Cte cte) {
    Definition definition = definition(cte);
    definition.bound = true;
    definition.open = true;
    Selection query;
    if (references.isRecursive(cte)) {
      new RecursionRules(cte, references, context.functions()).check(cte.query());
      query = recursion(cte, cte.query());
    } else {
      query = context.bind(cte.query(), definition.scope).renamed(cte.columns());
    }
    definition.open = false;
    return query;
  }

  /** The last operand of the UNION is the step, and the others are the anchor. */
  private Selection recursion(Query.Cte cte, Query query) {
    Scope scope = definition(cte).scope;
    if (query instanceof Query.With with) {
      return define(with, scope, body -> recursion(cte, body));
    }
    Query.SetOperation union = (Query.SetOperation) query;
    List<Query> first = union.children().subList(0, union.children().size() - 1);
    Selection anchor =
        context
            .bind(
                first.size() == 1
                    ? first.get(0)
                    : new Query.SetOperation(
                        union.kind(), union.all(), false, first, union.position()),
                scope)
            .renamed(cte.columns());
    return recursion(cte, union, anchor, anchor.values().stream().map(this::widest).toList());
  }

  private Selection recursion(
      Query.Cte cte, Query.SetOperation union, Selection anchor, List<Type> types) {
    List<Column> outputs = new ArrayList<>();
    anchor
        .names()
        .forEach(
            name -> outputs.add(context.allocator().newColumn(name, types.get(outputs.size()))));
    MaterializedCte round =
        new MaterializedCte(context.allocator().newId(), cte.name().name(), null);
    Definition definition = definition(cte);
    definition.held = new Held(round, outputs, anchor.names());
    stepping.push(definition);
    Query last = union.children().get(union.children().size() - 1);
    Selection step = repeatedly(() -> context.bind(last, definition.scope));
    stepping.pop();
    definition.held = null;
    QueryBinder.requireSameWidth("UNION", anchor, step, union);

    List<Type> found = new ArrayList<>();
    types.forEach(type -> found.add(settled(type, step.values().get(found.size()))));
    if (!found.equals(types)) {
      return recursion(cte, union, anchor, found);
    }
    return Positions.at(
        cte.name().position(),
        () -> {
          IntStream.range(0, outputs.size())
              .forEach(i -> checkType(cte, outputs.get(i), step.values().get(i)));
          return Selection.of(
              new Relation.Recursion(
                  round,
                  context.convert(anchor, types),
                  context.convert(step, types),
                  outputs,
                  !union.all()),
              anchor.names());
        });
  }

  /** The anchor decides a type, unless it is a bare NULL, or an interval with too few fields. */
  private Type settled(Type anchor, Expression next) {
    if (anchor.isInterval() && next.type().isInterval()) {
      return Types.common(anchor, next.type()).orElseThrow();
    }
    return anchor.equals(Type.NULL) ? widest(next) : anchor;
  }

  private void checkType(Query.Cte cte, Column output, Expression next) {
    Type both = context.coercion().common("UNION", List.of(output, next));
    if (!widest(new Literal(both, null)).equals(output.type())) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "column \"%s\" of recursive query \"%s\" starts as %s but becomes %s; cast one to the other"
              .formatted(output.name(), cte.name().name(), output.type(), both));
    }
  }

  /** Texts and numbers grow from round to round, which PostgreSQL's TEXT and NUMERIC allow. */
  private Type widest(Expression value) {
    Type type = context.coercion().settle(value).type();
    if (type.kind() == TypeKind.DECIMAL) {
      return Type.decimal(Type.MAX_DECIMAL_PRECISION, type.scale());
    }
    return type.kind() == TypeKind.VARCHAR ? Type.VARCHAR : type.declared();
  }
}
