package io.ogive.optimizer.sql.binder;

import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.logical.Deltas;
import io.ogive.optimizer.logical.PartialAggregates;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Brings a materialized view up to date from the rows that were appended to its tables. A query
 * that only gains rows has them appended. A grouping of such a query is run on the gained rows, and
 * those groups are merged with the stored ones: sums and counts are added, and extremes compared.
 */
public final class IncrementalRefresh {
  /** Each term may read the other tables of its join, so beyond this one whole run is cheaper. */
  private static final int MOST_TERMS = 8;

  /**
   * What to write.
   *
   * @param replaces whether the rows take the place of the stored ones, or follow them
   */
  public record Update(Relation rows, boolean replaces) {}

  private final BindContext context;
  private final MaterializedView view;
  private final Deltas deltas;

  public IncrementalRefresh(BindContext context, MaterializedView view) {
    this.context = context;
    this.view = view;
    deltas = new Deltas(view::knownRows);
  }

  /** Takes the view's bound query, and gives nothing if that must be run whole. */
  public Optional<Update> of(Relation query) {
    if (view.status() == MaterializedView.Status.CHANGED
        || view.status() == MaterializedView.Status.UNPOPULATED) {
      return Optional.empty();
    }
    if (!deltas.grows(query)) {
      return Optional.of(new Update(new Relation.ConstantRows(query.outputs(), List.of()), false));
    }
    if (core(query) instanceof Relation.Aggregate groups) {
      return merged(query, groups).map(rows -> new Update(withCore(query, rows), true));
    }
    return terms(query).map(terms -> new Update(union(terms, query), false));
  }

  private static Relation union(List<Relation> terms, Relation query) {
    return terms.size() == 1 ? terms.get(0) : new Relation.UnionAll(terms, query.outputs());
  }

  /** What lies below the operators that lose no row, and so can be run again on merged groups. */
  private static Relation core(Relation query) {
    return keepsRows(query) ? core(query.inputs().get(0)) : query;
  }

  private static Relation withCore(Relation query, Relation core) {
    return keepsRows(query) ? query.mapInputs(input -> withCore(input, core)) : core;
  }

  private static boolean keepsRows(Relation relation) {
    return relation instanceof Relation.Project
        || relation instanceof Relation.Sort
        || relation instanceof Relation.Window;
  }

  /** For each of the query's outputs, the column of its core that it is, or another expression. */
  private static List<? extends Expression> origins(Relation query) {
    List<Expression> origins = new ArrayList<>(query.outputs());
    for (Relation above = query; keepsRows(above); above = above.inputs().get(0)) {
      if (above instanceof Relation.Project project) {
        Map<Column, Expression> definitions = project.definitions();
        origins.replaceAll(
            each -> each instanceof Column column ? definitions.getOrDefault(column, each) : each);
      }
    }
    return origins;
  }

  /** The grouping's rows, with its columns, if the view stores all that it takes to merge them. */
  private Optional<Relation> merged(Relation query, Relation.Aggregate groups) {
    PartialAggregates steps =
        PartialAggregates.of(groups, context.functions(), context.allocator()).orElse(null);
    if (steps == null) {
      return Optional.empty();
    }
    List<Column> needed = new ArrayList<>(groups.keys());
    steps.finest().aggregates().forEach(part -> needed.add(twin(part, groups)));
    List<Integer> ordinals = needed.stream().map(origins(query)::indexOf).toList();
    if (ordinals.contains(-1)
        || needed.stream().anyMatch(column -> column.type().standsForDecimal())) {
      return Optional.empty();
    }
    List<Integer> positions = needed.stream().map(groups.outputs()::indexOf).toList();
    List<Relation> inputs = new ArrayList<>();
    inputs.add(pick(context.sources().withRowId(view.table()).rows(), ordinals));
    return groupedTerms(groups)
        .map(
            terms -> {
              terms.forEach(term -> inputs.add(pick(term, positions)));
              return combine(inputs, steps, groups);
            });
  }

  /** The output of the grouping's own call that computes this part, or else the part's. */
  private static Column twin(AggregateCall part, Relation.Aggregate groups) {
    return groups.aggregates().stream()
        .filter(
            call ->
                call.function().equals(part.function())
                    && call.arguments().equals(part.arguments())
                    && Objects.equals(call.filter(), part.filter()))
        .findFirst()
        .orElse(part)
        .output();
  }

  private static Relation combine(
      List<Relation> inputs, PartialAggregates steps, Relation.Aggregate groups) {
    Relation all = new Relation.UnionAll(inputs, steps.finest().outputs());
    Map<Column, Expression> outputs = new LinkedHashMap<>();
    groups.keys().forEach(key -> outputs.put(key, key));
    steps.results().forEach((output, value) -> outputs.put(output, Cast.to(output.type(), value)));
    return new Relation.Project(
        new Relation.Aggregate(all, groups.keys(), steps.combining()), outputs);
  }

  private Relation pick(Relation rows, List<Integer> positions) {
    return context.project(rows, positions.stream().map(rows.outputs()::get).toList());
  }

  /** The grouping of each term of what its input has gained. */
  private Optional<List<Relation>> groupedTerms(Relation.Aggregate groups) {
    return eachTerm(
        groups.input(),
        term -> {
          Relation copy = core(copy());
          return copy.mapInputs(input -> deltas.of(input).orElseThrow().get(term));
        });
  }

  /** The terms of what the query has gained. */
  private Optional<List<Relation>> terms(Relation query) {
    return eachTerm(query, term -> deltas.of(copy()).orElseThrow().get(term));
  }

  private Optional<List<Relation>> eachTerm(Relation growing, IntFunction<Relation> term) {
    return deltas
        .of(growing)
        .filter(terms -> terms.size() <= MOST_TERMS)
        .map(terms -> IntStream.range(0, terms.size()).mapToObj(term).toList());
  }

  /** The query with new columns, since no two terms of one plan may define the same ones. */
  private Relation copy() {
    return context.sources().query(view);
  }
}
