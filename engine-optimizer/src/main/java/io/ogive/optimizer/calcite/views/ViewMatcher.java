package io.ogive.optimizer.calcite.views;

import io.ogive.core.error.Cancellation;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.Lineage;
import io.ogive.optimizer.calcite.metadata.Lineage.Predicate;
import io.ogive.optimizer.calcite.metadata.Lineage.Shape;
import io.ogive.optimizer.calcite.metadata.Lineage.Source;
import io.ogive.optimizer.calcite.metadata.Lineage.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/** Finds the ways in which a view's rows hold all that a query needs of some of its sources. */
final class ViewMatcher {
  /** A table that is joined to itself n times can be paired in n! ways. */
  private static final int MOST_PAIRS_TRIED = 2_000;

  /**
   * One such way.
   *
   * @param paired the query's sources that the view stands for
   * @param variables the query's variable for each of the view's that has one
   * @param facts the view's predicates, in the query's variables
   * @param residual the query's predicates that those do not imply
   */
  record Match(
      Lineage query,
      List<Source> paired,
      Map<Integer, Integer> variables,
      Facts facts,
      List<Predicate> residual) {
    /** An expression of the view's, in the query's variables. */
    RexNode translate(RexNode expression) {
      return rename(expression, variables);
    }

    Term translate(Term term) {
      return rename(term, variables);
    }

    boolean covers(Source source) {
      return contains(paired, source);
    }
  }

  /**
   * Two sources with the same rows, if the view's is filtered.
   *
   * @param filters in the query's variables
   */
  private record Pair(
      Source view, Source query, Map<Integer, Integer> variables, List<RexNode> filters) {}

  private final Bridge bridge;
  private int tried;

  ViewMatcher(Bridge bridge) {
    this.bridge = bridge;
  }

  /** What the function makes of the first match of which it makes anything. */
  <T> Optional<T> first(Lineage view, Lineage query, Function<Match, Optional<T>> use) {
    return view.sources().size() > query.sources().size()
        ? Optional.empty()
        : extend(List.of(), view, query, use);
  }

  private <T> Optional<T> extend(
      List<Pair> pairs, Lineage view, Lineage query, Function<Match, Optional<T>> use) {
    Cancellation.checkpoint();
    if (pairs.size() == view.sources().size()) {
      return complete(pairs, view, query).flatMap(use);
    }
    Source wanted = view.sources().get(pairs.size());
    List<Source> taken = pairs.stream().map(Pair::query).toList();
    for (Source offered : query.sources()) {
      Pair pair = contains(taken, offered) ? null : pair(wanted, offered);
      if (pair != null) {
        Optional<T> result =
            extend(Stream.concat(pairs.stream(), Stream.of(pair)).toList(), view, query, use);
        if (result.isPresent()) {
          return result;
        }
      }
    }
    return Optional.empty();
  }

  private @Nullable Pair pair(Source view, Source query) {
    Shape stored = view.shape();
    Shape asked = query.shape();
    if (view.join() != query.join()
        || stored.inputs().size() != asked.inputs().size()
        || ++tried > MOST_PAIRS_TRIED) {
      return null;
    }
    Map<Integer, Integer> inner = new HashMap<>();
    List<RexNode> conditions = new ArrayList<>();
    List<Predicate> residual = new ArrayList<>();
    for (int i = 0; i < stored.inputs().size(); i++) {
      Lineage input = stored.inputs().get(i);
      if (input.sources().size() != asked.inputs().get(i).sources().size()) {
        return null;
      }
      Match match = first(input, asked.inputs().get(i), Optional::of).orElse(null);
      if (match == null) {
        return null;
      }
      inner.putAll(match.variables());
      input.conditions().forEach(condition -> conditions.add(match.translate(condition)));
      residual.addAll(match.residual());
    }
    Facts facts = new Facts(conditions, bridge);
    Set<Term> identity = new HashSet<>();
    stored.identity().forEach(term -> identity.add(facts.canonical(rename(term, inner))));
    if (!identity.equals(Set.copyOf(asked.identity().stream().map(facts::canonical).toList()))) {
      return null;
    }
    List<RexNode> filters = lift(residual, query, facts);
    if (filters == null) {
      return null;
    }
    List<Term> fields = asked.fields().stream().map(facts::canonical).toList();
    Map<Integer, Integer> variables = new HashMap<>();
    for (int i = 0; i < stored.fields().size(); i++) {
      int position = fields.indexOf(facts.canonical(rename(stored.fields().get(i), inner)));
      if (position >= 0) {
        variables.put(view.first() + i, query.first() + position);
      }
    }
    return new Pair(view, query, variables, filters);
  }

  /** Predicates of a source's input as predicates of its output, if they keep whole groups. */
  private @Nullable List<RexNode> lift(List<Predicate> predicates, Source source, Facts facts) {
    Substitution keys = new Substitution(facts, bridge, variable -> false);
    for (int field : source.shape().partition()) {
      RexNode key = source.shape().fields().get(field).operands().get(0);
      keys.offerKey(key, new RexInputRef(source.first() + field, key.getType()));
    }
    List<RexNode> lifted = new ArrayList<>();
    for (Predicate predicate : predicates) {
      RexNode condition = keys.apply(predicate.condition());
      if (condition == null || source.shape().partition().isEmpty()) {
        return null;
      }
      lifted.add(condition);
    }
    return lifted;
  }

  private Optional<Match> complete(List<Pair> pairs, Lineage view, Lineage query) {
    Map<Integer, Integer> variables = new HashMap<>();
    List<Predicate> predicates = new ArrayList<>();
    for (Pair pair : pairs) {
      variables.putAll(pair.variables());
      if (pair.query().join() == JoinRelType.INNER) {
        pair.filters().forEach(filter -> predicates.add(new Predicate(filter, 0)));
      }
    }
    predicates.addAll(query.predicates());
    List<RexNode> asked = predicates.stream().map(Predicate::condition).toList();
    List<RexNode> stored = view.conditions().stream().map(each -> rename(each, variables)).toList();
    Facts given = new Facts(asked, bridge);
    if (!stored.stream().allMatch(given::imply)
        || !pairs.stream().allMatch(pair -> joinsAlike(pair, variables, query, asked))) {
      return Optional.empty();
    }
    Facts facts = new Facts(stored, bridge);
    predicates.removeIf(predicate -> facts.imply(predicate.condition()));
    List<Source> paired = pairs.stream().map(Pair::query).toList();
    return Optional.of(new Match(query, paired, variables, facts, predicates));
  }

  /**
   * Whether an outer, semi or anti join finds the same partners for the rows that are asked for.
   */
  private boolean joinsAlike(
      Pair pair, Map<Integer, Integer> variables, Lineage query, List<RexNode> asked) {
    if (pair.query().join() == JoinRelType.INNER) {
      return true;
    }
    // A predicate on what such a join adds says nothing of the rows that it tries.
    List<Source> added =
        query.sources().stream().filter(source -> source.join() != JoinRelType.INNER).toList();
    List<RexNode> before = asked.stream().filter(each -> !reads(each, added)).toList();
    List<RexNode> stored = pair.view().on().stream().map(each -> rename(each, variables)).toList();
    List<RexNode> wanted = concat(pair.filters(), pair.query().on());
    return wanted.stream().allMatch(new Facts(concat(before, stored), bridge)::imply)
        && stored.stream().allMatch(new Facts(concat(before, wanted), bridge)::imply);
  }

  private static boolean reads(RexNode expression, List<Source> sources) {
    return InputFinder.bits(expression).stream()
        .anyMatch(variable -> sources.stream().anyMatch(source -> source.has(variable)));
  }

  @SuppressWarnings("ReferenceEquality") // A source without fields has no number of its own.
  private static boolean contains(List<Source> sources, Source source) {
    return sources.stream().anyMatch(each -> each == source);
  }

  private static List<RexNode> concat(List<RexNode> first, List<RexNode> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static Term rename(Term term, Map<Integer, Integer> variables) {
    return new Term(
        term.label(), term.operands().stream().map(each -> rename(each, variables)).toList());
  }

  private static RexNode rename(RexNode expression, Map<Integer, Integer> variables) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef variable) {
            int number = variable.getIndex();
            return new RexInputRef(variables.getOrDefault(number, number), variable.getType());
          }
        });
  }
}
