package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.tree.GroupingSetsOperator;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Gathers the elements of a GROUP BY clause, each as the grouping sets that it stands for. */
final class GroupItems {
  /** PostgreSQL's limit, which allows a cube of 12. */
  private static final int MOST_SETS = 4096;

  private final Token start;
  private final List<SqlNode> keys = new ArrayList<>();

  /** Sets of positions among the clause's keys. */
  record Element(List<ImmutableBitSet> sets) {}

  GroupItems(Token start) {
    this.start = start;
  }

  /** The one set of a key, or of the keys in a row. */
  Element key(SqlNode item) {
    return set(QueryNodes.groupKeys(item));
  }

  /** The one set of these keys. */
  Element set(List<SqlNode> members) {
    keys.addAll(members);
    return new Element(List.of(ImmutableBitSet.range(keys.size() - members.size(), keys.size())));
  }

  /** ROLLUP or CUBE, as the token says. */
  Element subsets(Token kind, List<SqlNode> items) {
    List<Element> units = items.stream().map(this::key).toList();
    Element none = set(List.of());
    if (Tokens.key(kind).equals("cube")) {
      return product(units.stream().map(unit -> union(List.of(unit, none))).toList());
    }
    checkCount(units.size() + 1L);
    List<ImmutableBitSet> prefixes = new ArrayList<>(none.sets());
    units.forEach(unit -> prefixes.add(0, prefixes.get(0).union(unit.sets().get(0))));
    return new Element(prefixes);
  }

  Element union(List<Element> elements) {
    checkCount(elements.stream().mapToLong(element -> element.sets().size()).sum());
    return new Element(elements.stream().flatMap(element -> element.sets().stream()).toList());
  }

  /** The clause as Calcite sees it: its keys, and then the sets if there are several. */
  List<SqlNode> build(List<Element> elements, boolean distinct) {
    List<ImmutableBitSet> sets = product(elements).sets();
    if (sets.size() > 1) {
      keys.add(
          new SqlBasicCall(
              new GroupingSetsOperator(sets, distinct), List.of(), Tokens.place(start)));
    }
    return keys;
  }

  private Element product(List<Element> elements) {
    List<ImmutableBitSet> sets = List.of(ImmutableBitSet.of());
    for (Element element : elements) {
      checkCount((long) sets.size() * element.sets().size());
      sets = sets.stream().flatMap(set -> element.sets().stream().map(set::union)).toList();
    }
    return new Element(sets);
  }

  private void checkCount(long sets) {
    if (sets > MOST_SETS) {
      throw Tokens.error(
          ErrorCode.TOO_COMPLEX,
          "GROUP BY can have at most " + MOST_SETS + " grouping sets",
          start);
    }
  }
}
