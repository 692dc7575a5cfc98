package io.ogive.optimizer.sql.parser;

import com.google.common.collect.Sets;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One GROUP BY clause. Each element is read as the grouping sets that it stands for. */
final class GroupByParser {
  /** PostgreSQL's limit, which allows a cube of 12. */
  private static final int MOST_SETS = 4096;

  private final Tokens tokens;
  private final Grammar grammar;
  private final SqlPosition position;
  private final List<Expr> keys = new ArrayList<>();

  /** Sets of positions among the clause's keys. */
  private record Element(List<Set<Integer>> sets) {}

  GroupByParser(Grammar grammar) {
    this.tokens = grammar.tokens;
    this.grammar = grammar;
    position = tokens.position();
  }

  Query.GroupBy clause() {
    tokens.expect("GROUP", "BY");
    if (tokens.accept("ALL") && !atElement()) {
      return Query.GroupBy.ALL;
    }
    boolean distinct = !tokens.key(-1).equals("ALL") && tokens.accept("DISTINCT");
    return new Query.GroupBy(keys, product(tokens.list(this::element)).sets(), distinct);
  }

  /** Before keys, ALL is the standard's opposite of DISTINCT. */
  private boolean atElement() {
    return tokens.isName(0) ? tokens.atAlias() : grammar.operands.begins(0);
  }

  private Element element() {
    if (tokens.accept("(", ")")) {
      return set(List.of());
    }
    if (tokens.accept("GROUPING", "SETS")) {
      return union(tokens.nested(() -> tokens.inParentheses(() -> tokens.list(this::element))));
    }
    if (!tokens.at("ROLLUP", "(") && !tokens.at("CUBE", "(")) {
      return set(grammar.expressions.expression().fields());
    }
    boolean cube = tokens.take().key().equals("CUBE");
    List<Element> units =
        tokens.inParentheses(grammar.expressions::list).stream()
            .map(unit -> set(unit.fields()))
            .toList();
    Element none = set(List.of());
    if (cube) {
      return product(units.stream().map(unit -> union(List.of(unit, none))).toList());
    }
    checkCount(units.size() + 1L);
    List<Set<Integer>> prefixes = new ArrayList<>(none.sets());
    units.forEach(unit -> prefixes.add(0, both(prefixes.get(0), unit.sets().get(0))));
    return new Element(prefixes);
  }

  /** The one set of these keys. */
  private Element set(List<Expr> members) {
    keys.addAll(members);
    return new Element(
        List.of(
            IntStream.range(keys.size() - members.size(), keys.size())
                .boxed()
                .collect(Collectors.toSet())));
  }

  private Element union(List<Element> elements) {
    checkCount(elements.stream().mapToLong(element -> element.sets().size()).sum());
    return new Element(elements.stream().flatMap(element -> element.sets().stream()).toList());
  }

  private Element product(List<Element> elements) {
    List<Set<Integer>> sets = List.of(Set.of());
    for (Element element : elements) {
      checkCount((long) sets.size() * element.sets().size());
      sets =
          sets.stream()
              .flatMap(set -> element.sets().stream().map(other -> both(set, other)))
              .toList();
    }
    return new Element(sets);
  }

  private static Set<Integer> both(Set<Integer> first, Set<Integer> second) {
    return Sets.union(first, second).immutableCopy();
  }

  private void checkCount(long sets) {
    if (sets > MOST_SETS) {
      throw Positions.error(
          ErrorCode.TOO_COMPLEX,
          "GROUP BY can have at most " + MOST_SETS + " grouping sets",
          position);
    }
  }
}
