package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Estimates joins, within a budget that is counted in keys and so never depends on the clock. */
final class JoinEstimator {
  /**
   * The keys that may be visited in following frequencies through earlier joins: a few
   * milliseconds' worth.
   */
  private static final long DEEP_BUDGET = 1_500_000;

  /**
   * After that only pairs of tables are matched, each pair once; and after this, only distinct
   * counts are used.
   */
  private static final long PAIRWISE_BUDGET = 12_000_000;

  /** Charged per table besides its keys, so that thousands of joins of tiny tables also run out. */
  private static final long COST_PER_TABLE = 200;

  /**
   * Of the rows whose key matches, the most taken to pass a residual condition. Pairs on one key
   * are not independent (a row may meet only itself), and an anti join wrongly thought empty
   * misleads all above it.
   */
  private static final double MOST_PASSING_RESIDUAL = 0.9;

  /**
   * Beside a sampled key, an equality on computed values (a group's minimum, say) mostly depends on
   * that key, and cuts no deeper than this.
   */
  private static final double LEAST_FURTHER_MATCH = 0.1;

  /** A join that changes a side's rows by less than this is taken to keep each of them once. */
  private static final double NEGLIGIBLE_CHANGE = 0.01;

  /** A sketch may count this few values in a column that repeats none. */
  private static final double UNIQUE_SHARE = 0.97;

  /** Samples that are expected to have this many matching pairs are believed by half. */
  private static final double FEWEST_COINCIDENCES = 2;

  /** The uniform sample meets each of so many values a few times. */
  private static final double MOST_SHOWN_VALUES = 10_000;

  private final ComputedKeys computedKeys = new ComputedKeys();
  private long spent;

  /**
   * How two sides match.
   *
   * @param pairs the share of all pairs of rows that do
   * @param left the share of the left rows that have a match; likewise {@code right}
   */
  private record Matching(Selectivity pairs, double left, double right) {
    Matching atLeast(double share) {
      return new Matching(
          Selectivity.estimated(Math.max(share, pairs.share()), pairs.basis()),
          Math.max(share, left),
          Math.max(share, right));
    }

    Matching and(Matching other) {
      return new Matching(pairs.and(other.pairs), left * other.left, right * other.right);
    }
  }

  RelationEstimate join(
      JoinType type, RelationEstimate left, RelationEstimate right, Expression condition) {
    JoinKeys keys = JoinKeys.of(left, right, condition);
    Matching matching = new Matching(Selectivity.ALL, 1, 1);
    for (JoinKeys.Link link : keys.links()) {
      matching = matching.and(match(link, left, right, type != JoinType.INNER));
    }
    if (!keys.unlinked().isEmpty()) {
      Matching further =
          matchByDistinct(keys.unlinked(), left, right)
              .and(plausible(keys.unlinked(), left, right));
      matching =
          matching.and(keys.links().isEmpty() ? further : further.atLeast(LEAST_FURTHER_MATCH));
    }

    double allPairs = left.rows() * right.rows();
    double keyPairs = allPairs * matching.pairs.share();
    Selectivity residual = Selectivity.ALL;
    if (!keys.residual().isEmpty()) {
      JoinDerivation product =
          new JoinDerivation(
              new JoinDerivation.Input(left, JoinFanout.Effect.INNER, 1, 0, false),
              new JoinDerivation.Input(right, JoinFanout.Effect.INNER, 1, 0, false),
              List.of(),
              null);
      residual =
          new SelectivityEstimator(RelationEstimate.ofJoin(allPairs, "", left, right, product))
              .selectivity(Expressions.and(keys.residual()));
    }
    Selectivity pairs = matching.pairs.and(residual);
    double inner = pairs.of(allPairs);
    double leftMatched = matchedRows(left.rows() * matching.left, keyPairs, residual, inner);
    double rightMatched = matchedRows(right.rows() * matching.right, keyPairs, residual, inner);
    double leftAlone = Math.max(0, left.rows() - leftMatched);
    double rightAlone = Math.max(0, right.rows() - rightMatched);

    double rows =
        switch (type) {
          case INNER -> inner;
          case LEFT -> inner + leftAlone;
          case RIGHT -> inner + rightAlone;
          case FULL -> inner + leftAlone + rightAlone;
          case SEMI -> leftMatched;
          case RIGHT_SEMI -> rightMatched;
          case ANTI -> Math.max(Math.min(1, left.rows()), leftAlone);
          case RIGHT_ANTI -> Math.max(Math.min(1, right.rows()), rightAlone);
          case MARK -> left.rows();
        };
    if (type == JoinType.MARK) {
      return left.withBasis("input rows");
    }
    // With a residual condition, an anti join also keeps rows whose key does match.
    boolean keysDecide =
        keys.residual().isEmpty() || (type != JoinType.ANTI && type != JoinType.RIGHT_ANTI);
    JoinKeys.Link only =
        type == JoinType.INNER
                && keys.pairs().size() == 1
                && keys.links().size() == 1
                && keys.residual().isEmpty()
            ? keys.links().get(0)
            : null;
    JoinDerivation derivation =
        new JoinDerivation(
            input(
                left,
                leftEffect(type),
                leftMatched,
                type == JoinType.RIGHT || type == JoinType.FULL
                    ? rightAlone / Math.max(1, rows)
                    : 0,
                only != null && keepsEachOnce(left, right, only.right().get(0), rows)),
            input(
                right,
                rightEffect(type),
                rightMatched,
                type == JoinType.LEFT || type == JoinType.FULL ? leftAlone / Math.max(1, rows) : 0,
                only != null && keepsEachOnce(right, left, only.left().get(0), rows)),
            keys.pairs(),
            keys.links().isEmpty() || !keysDecide ? null : keys.links().get(0));
    return RelationEstimate.ofJoin(
            rows, pairs.basis().isEmpty() ? "input rows" : pairs.basis(), left, right, derivation)
        .upTo(mostRows(type, rows, left, right, residual.guessed()));
  }

  private static double mostRows(
      JoinType type, double rows, RelationEstimate left, RelationEstimate right, double guessed) {
    double matches = rows * left.doubt() * right.doubt() / guessed;
    return switch (type) {
      case INNER, LEFT, RIGHT, FULL -> matches;
      case SEMI -> Math.min(matches, left.mostRows());
      case RIGHT_SEMI -> Math.min(matches, right.mostRows());
      case ANTI, MARK -> Math.min(rows * left.doubt() / guessed, left.mostRows());
      case RIGHT_ANTI -> Math.min(rows * right.doubt() / guessed, right.mostRows());
    };
  }

  /**
   * Of the rows whose key matches, those with a pair that also passes the residual condition, each
   * pair being tried independently.
   */
  private static double matchedRows(
      double keyMatched, double keyPairs, Selectivity residual, double inner) {
    if (inner == 0) {
      return 0;
    }
    double most =
        residual.share() < 1
            ? Math.min(inner, Math.max(1, keyMatched * MOST_PASSING_RESIDUAL))
            : inner;
    return Math.min(most, ColumnEstimate.thin(Math.max(1, keyMatched), keyPairs, residual.share()));
  }

  private static JoinDerivation.Input input(
      RelationEstimate side,
      JoinFanout.Effect effect,
      double matchedRows,
      double padded,
      boolean unchanged) {
    double matched = Math.min(1, matchedRows / Math.max(1, side.rows()));
    return new JoinDerivation.Input(
        side, effect, effect.apply(matched, matched), padded, unchanged);
  }

  /** Whether a join of so many rows follows a foreign key of the side into one table. */
  private static boolean keepsEachOnce(
      RelationEstimate side, RelationEstimate other, Column otherKey, double rows) {
    return Math.abs(rows - side.rows()) <= NEGLIGIBLE_CHANGE * side.rows()
        && other.derivation() instanceof TableDerivation scan
        && other.storedDistinct(otherKey)
            >= UNIQUE_SHARE * (double) scan.table().statistics().rowCount()
        && !ValueProfiles.repeats(otherKey, other);
  }

  /** How much of what {@link #matchByDistinct} expects is left by the samples of computed keys. */
  private Matching plausible(
      List<JoinKeys.Pair> pairs, RelationEstimate left, RelationEstimate right) {
    double share = 1;
    for (JoinKeys.Pair pair : pairs) {
      if (!pair.nullsMatch()) {
        ColumnEstimate leftKey = left.estimate(pair.left());
        ColumnEstimate rightKey = right.estimate(pair.right());
        share =
            Math.min(
                share,
                computedKeys.plausibleShare(leftKey, rightKey)
                    * computedKeys.plausibleShare(rightKey, leftKey));
      }
    }
    return new Matching(
        share < 1 ? Selectivity.estimated(share, "row samples") : Selectivity.ALL, share, share);
  }

  private static JoinFanout.Effect leftEffect(JoinType type) {
    return switch (type) {
      case LEFT, FULL -> JoinFanout.Effect.OUTER;
      case SEMI -> JoinFanout.Effect.SEMI;
      case ANTI -> JoinFanout.Effect.ANTI;
      default -> JoinFanout.Effect.INNER;
    };
  }

  private static JoinFanout.Effect rightEffect(JoinType type) {
    return switch (type) {
      case RIGHT, FULL -> JoinFanout.Effect.OUTER;
      case RIGHT_SEMI -> JoinFanout.Effect.SEMI;
      case RIGHT_ANTI -> JoinFanout.Effect.ANTI;
      default -> JoinFanout.Effect.INNER;
    };
  }

  /** The words that name the histograms that users chose for a join's keys, if they chose any. */
  private static String chosenKinds(
      JoinKeys.Link link, RelationEstimate left, RelationEstimate right) {
    return link.left().size() > 1
        ? ""
        : Stream.of(left.column(link.left().get(0)), right.column(link.right().get(0)))
            .flatMap(column -> column.chosenKind().stream())
            .distinct()
            .map(kind -> ", " + kind + " histogram")
            .collect(Collectors.joining());
  }

  private Matching match(
      JoinKeys.Link link, RelationEstimate left, RelationEstimate right, boolean needsMatchedRows) {
    NewKeys newKeys = newKeys(link, left, right);
    if (newKeys.areAll() && !needsMatchedRows && !link.nullsMatch()) {
      double present =
          (1 - left.padded(link.left().get(0))) * (1 - right.padded(link.right().get(0)));
      return new Matching(Selectivity.estimated(newKeys.added() * present, "appended rows"), 1, 1);
    }
    // A query has few joins that are not inner, and they depend most on which keys are left.
    boolean deep = spent < (needsMatchedRows ? PAIRWISE_BUDGET : DEEP_BUDGET);
    KeyFrequencies leftKeys = frequencies(left, link.left(), deep);
    KeyFrequencies rightKeys = frequencies(right, link.right(), deep);
    if (!leftKeys.isMatchedWith(rightKeys)) {
      if (spent >= PAIRWISE_BUDGET) {
        return matchByDistinct(
            IntStream.range(0, link.left().size())
                .mapToObj(
                    i ->
                        new JoinKeys.Pair(
                            link.left().get(i), link.right().get(i), link.nullsMatch()))
                .toList(),
            left,
            right);
      }
      spent += leftKeys.codes().length + rightKeys.codes().length;
    }
    double leftPresent = 1 - left.padded(link.left().get(0));
    double rightPresent = 1 - right.padded(link.right().get(0));
    double leftNulls =
        link.nullsMatch() ? 1 - leftPresent * (1 - leftKeys.nullRows() / leftKeys.totalRows()) : 0;
    double rightNulls =
        link.nullsMatch()
            ? 1 - rightPresent * (1 - rightKeys.nullRows() / rightKeys.totalRows())
            : 0;
    double described = selectivity(link, left, right, leftKeys.match(rightKeys), deep);
    double withNew = newKeys.addedTo(described);
    double share = withNew * leftPresent * rightPresent + leftNulls * rightNulls;
    Selectivity pairs =
        Selectivity.estimated(share, "key frequencies" + chosenKinds(link, left, right));
    if (!needsMatchedRows) {
      return new Matching(pairs, 1, 1);
    }
    double leftMatched = matchedShare(leftKeys, rightKeys, right, link.right());
    double rightMatched = matchedShare(rightKeys, leftKeys, left, link.left());
    if (withNew > described) {
      // The new keys' matches are taken to be spread over as many rows as they can be.
      leftMatched = Math.min(1, leftMatched + (withNew - described) * right.distinct(link.right()));
      rightMatched = Math.min(1, rightMatched + (withNew - described) * left.distinct(link.left()));
    }
    return new Matching(
        pairs,
        leftPresent * leftMatched + (rightNulls > 0 ? leftNulls : 0),
        rightPresent * rightMatched + (leftNulls > 0 ? rightNulls : 0));
  }

  /** Keys that a condition names have their frequencies already, be they new or old. */
  private static NewKeys newKeys(
      JoinKeys.Link link, RelationEstimate left, RelationEstimate right) {
    Column leftFirst = link.left().get(0);
    Column rightFirst = link.right().get(0);
    if (left.namesValues(leftFirst) && right.namesValues(rightFirst)) {
      return NewKeys.NONE;
    }
    return NewKeys.of(
        left.asKey(leftFirst),
        right.asKey(rightFirst),
        () ->
            link.left().size() == 1
                ? 1
                : Math.min(
                    1,
                    Math.max(left.storedDistinct(leftFirst), right.storedDistinct(rightFirst))
                        / Math.max(
                            left.storedFrequencies(link.left()).allKeys(),
                            right.storedFrequencies(link.right()).allKeys())));
  }

  /**
   * Thin samples share few keys of several columns, and seldom one that a condition names. But they
   * show each column well: if both sides are left with the same few years, say, a key that includes
   * the year matches that much more often than in the whole tables.
   */
  private double selectivity(
      JoinKeys.Link link,
      RelationEstimate left,
      RelationEstimate right,
      KeyMatch match,
      boolean deep) {
    if (link.left().size() == 1) {
      return match.selectivity();
    }
    KeyFrequencies leftStored = left.storedFrequencies(link.left());
    KeyFrequencies rightStored = right.storedFrequencies(link.right());
    boolean named = left.namesValues(link.left().get(0)) || right.namesValues(link.right().get(0));
    // A named value must be in both samples, where any other need only be in one.
    double blindness =
        named
            ? Math.max(leftStored.coverage().blindness(), rightStored.coverage().blindness())
            : KeyFrequencies.blindness(leftStored, rightStored);
    if (blindness == 0) {
      return match.selectivity();
    }
    double byColumns = leftStored.match(rightStored).selectivity();
    for (int i = named ? 0 : 1; i < link.left().size(); i++) {
      byColumns *=
          lift(left, List.of(link.left().get(i)), right, List.of(link.right().get(i)), deep);
    }
    return named
        ? blindness * byColumns + (1 - blindness) * match.selectivity()
        : Math.pow(match.corrected(byColumns), blindness)
            * Math.pow(match.selectivity(), 1 - blindness);
  }

  /** How many times more often a key matches in two relations than in their whole tables. */
  private double lift(
      RelationEstimate left,
      List<Column> leftKey,
      RelationEstimate right,
      List<Column> rightKey,
      boolean deep) {
    // Only a column with few values shows in thin samples, and one with many is dear to match.
    if (!left.namesValues(leftKey.get(0))
        && !right.namesValues(rightKey.get(0))
        && Math.min(left.storedDistinct(leftKey.get(0)), right.storedDistinct(rightKey.get(0)))
            > MOST_SHOWN_VALUES) {
      return 1;
    }
    double stored =
        left.storedFrequencies(leftKey).match(right.storedFrequencies(rightKey)).selectivity();
    if (stored == 0) {
      return 1;
    }
    KeyFrequencies lefts = frequencies(left, leftKey, deep);
    KeyFrequencies rights = frequencies(right, rightKey, deep);
    // A few rows on each side may well share no value by chance.
    double expected = stored * lefts.coverage().support() * rights.coverage().support();
    double doubt = FEWEST_COINCIDENCES / (FEWEST_COINCIDENCES + expected);
    return doubt + (1 - doubt) * lefts.match(rights).selectivity() / stored;
  }

  private KeyFrequencies frequencies(RelationEstimate side, List<Column> key, boolean deep) {
    KeyFrequencies own = side.tableFrequencies(key);
    if (!deep) {
      return own;
    }
    spent += (side.tables() - 1) * (COST_PER_TABLE + own.codes().length);
    return side.frequencies(key, List.of()).orElse(own);
  }

  private static double matchedShare(
      KeyFrequencies own, KeyFrequencies other, RelationEstimate otherSide, List<Column> otherKey) {
    // Conditions that the frequencies do not reflect, such as a HAVING, have removed keys too.
    double remaining =
        Math.min(
            1,
            otherSide.rows()
                / Math.max(1, other.groups() * Math.min(1, otherSide.growth(otherKey.get(0)))));
    return Math.min(
        1,
        new JoinFanout(List.of(), other, JoinFanout.Effect.SEMI).multipliers(own).mean(own)
            * remaining);
  }

  /**
   * The textbook rule: values are equally frequent, and the side with fewer has only values of the
   * other.
   */
  private static Matching matchByDistinct(
      List<JoinKeys.Pair> pairs, RelationEstimate left, RelationEstimate right) {
    double leftKeys = 1;
    double rightKeys = 1;
    double leftPresent = 1;
    double rightPresent = 1;
    for (JoinKeys.Pair pair : pairs) {
      ColumnEstimate leftKey = left.estimate(pair.left());
      ColumnEstimate rightKey = right.estimate(pair.right());
      leftKeys *= leftKey.distinct();
      rightKeys *= rightKey.distinct();
      leftPresent *= pair.nullsMatch() ? 1 : 1 - leftKey.nullShare();
      rightPresent *= pair.nullsMatch() ? 1 : 1 - rightKey.nullShare();
    }
    leftKeys = Math.max(1, Math.min(leftKeys, left.rows()));
    rightKeys = Math.max(1, Math.min(rightKeys, right.rows()));
    // Where only one side's values were counted, the other, merely assumed to be a key, is taken to
    // refer to them.
    boolean leftCounted =
        pairs.stream().allMatch(pair -> left.estimate(pair.left()).origin() != null);
    boolean rightCounted =
        pairs.stream().allMatch(pair -> right.estimate(pair.right()).origin() != null);
    double domain = Math.max(leftKeys, rightKeys);
    if (!leftCounted && leftKeys >= left.rows() && leftKeys > rightKeys && right.rows() > 1) {
      domain = rightKeys;
    }
    if (!rightCounted && rightKeys >= right.rows() && rightKeys > leftKeys && left.rows() > 1) {
      domain = leftKeys;
    }
    return new Matching(
        Selectivity.estimated(
            leftPresent * rightPresent / domain,
            leftCounted || rightCounted ? "distinct counts" : "assumed distinct counts"),
        leftPresent * Math.min(1, rightKeys / domain),
        rightPresent * Math.min(1, leftKeys / domain));
  }
}
