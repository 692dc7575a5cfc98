package io.ogive.optimizer.cost;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Layout;
import java.util.List;

/** The cost formula of each operator in memory, and its constants. */
public final class CostModel {
  /** Unpacking or copying a value is a step of a tight loop, at about a nanosecond per long. */
  private static final double BYTE = 0.1;

  /** Parsing text takes a branch per byte, where unpacking a page takes none. */
  private static final double PARSED_BYTE = 3;

  /** One node of an expression is one such loop. */
  private static final double KERNEL = 1;

  /** A kernel over text visits every byte of a value, of which there are typically tens. */
  private static final double TEXT_KERNEL = 20;

  /** Hashing a key and finding its slot, in a table that fits the processor's cache. */
  private static final double LOOKUP = 5;

  /** A read from main memory, a few of which overlap within a batch. */
  private static final double CACHE_MISS = 25;

  /** About one core's second-level cache. */
  private static final double CACHE_BYTES = 1 << 20;

  /**
   * Storing a row in a hash table, beyond the lookup: the table must also be allocated and grown.
   */
  static final double INSERT = 30;

  /** A hash, a link and a share of the slots. */
  static final double ENTRY_BYTES = 16;

  /** Testing a scanned value against a join's keys reads one bit. */
  private static final double KEY_TEST = 2;

  /**
   * The share of unmatched rows assumed to pass that test anyway. It is inexact, and a scan may
   * give it up, so of two plans that are otherwise equal the one that relies on it less should win.
   */
  private static final double KEY_TEST_LEAK = 0.05;

  /** Recording a pair of matching rows, whose columns are then copied. */
  private static final double MATCH = 2;

  /** Comparing the heads of two ordered inputs, with a branch that is hard to predict. */
  private static final double MERGE_STEP = 8;

  /** Forming a pair in a nested loop and testing it. */
  private static final double PAIR = 4;

  /** Going down one level of a range join's tree, with a share of the pairs tested in vain. */
  private static final double TREE_LEVEL = 25;

  /** A sort's time per row and per doubling of the rows. */
  private static final double COMPARISON = 2.3;

  /** Setting up the operators of a subquery for one more run. */
  private static final double RESTART = 20_000;

  /** Hashing a row to a partition and copying it there, beyond its bytes. */
  private static final double ROUTE = 15;

  /** Waking a worker and setting up the join of one partition. */
  private static final double PARTITION = 100_000;

  /**
   * The rounds over which a recursion is taken to spread the making of a table. Nothing tells how
   * many there will be, so it is generous: a needless table is made once, while a needless scan is
   * repeated without bound.
   */
  private static final double ROUNDS_PER_TABLE = 100;

  private CostModel() {}

  /** The cost of an expression for one row. */
  public static double expression(Expression expression) {
    List<Expression> operands = expression.operands();
    if (operands.isEmpty()) {
      return 0;
    }
    boolean readsText =
        operands.get(0).type().layout() == Layout.TEXT || expression.type().layout() == Layout.TEXT;
    boolean walksText = readsText && (expression instanceof Call || expression instanceof Cast);
    return (walksText ? TEXT_KERNEL : KERNEL)
        + operands.stream().mapToDouble(CostModel::expression).sum();
  }

  /** Producing rows from pages, a counter or constants. */
  public static Cost scan(double rows, double width) {
    return new Cost(0, rows * (KERNEL + width * BYTE), 0);
  }

  public static Cost fileScan(double rows, double width) {
    return new Cost(0, rows * width * PARSED_BYTE, 0);
  }

  /** Drawing a number for every row. */
  public static Cost sample(RowFlow input) {
    return input.cost().thenStreaming(input.rows() * KERNEL);
  }

  /** Evaluating the expressions for every row. */
  public static Cost evaluate(RowFlow input, List<Expression> expressions) {
    return input
        .cost()
        .thenStreaming(
            input.rows() * expressions.stream().mapToDouble(CostModel::expression).sum());
  }

  /**
   * A hash join that returns {@code rows} rows.
   *
   * @param matching the share of the probe side's rows whose keys the build side has, or 1 if those
   *     keys do not reach the probe side's scan
   */
  public static Cost hashJoin(RowFlow probe, RowFlow build, double rows, double matching) {
    double passing = matching + (1 - matching) * KEY_TEST_LEAK;
    double lookup = lookup(build.rows(), build.width());
    double building = build.rows() * (lookup + INSERT) + build.bytes() * BYTE;
    // A scan drops a test that rejects too little to pay for itself.
    double probing = probe.rows() * Math.min(lookup, KEY_TEST + passing * lookup);
    return probe
        .cost()
        .thinnedTo(passing)
        .thenStreaming(probing + matches(probe, build, rows))
        .after(build.cost().total() + building);
  }

  /** One round's share of a join that makes its table once for all rounds of a recursion. */
  public static Cost perRound(Cost join, RowFlow probe) {
    double building = join.startup() - probe.cost().startup();
    return join.after(building / ROUNDS_PER_TABLE - building);
  }

  /** A partitioned join, which reads both inputs before its first row and filters neither. */
  public static Cost partitionedJoin(RowFlow probe, RowFlow build, double rows, int partitions) {
    double routing =
        (probe.rows() + build.rows()) * ROUTE
            + (probe.bytes() + build.bytes()) * BYTE
            + partitions * PARTITION;
    double lookup = lookup(build.rows(), build.width());
    double building = build.rows() * (lookup + INSERT) + build.bytes() * BYTE;
    return probe
        .cost()
        .thenBlocking(routing)
        .thenStreaming(probe.rows() * lookup + matches(probe, build, rows))
        .after(build.cost().total() + building);
  }

  /** The work that a key brings to a hash join, whatever the width of its rows. */
  public static double keyWork(double probeRows, double buildRows, double outputRows) {
    return probeRows * LOOKUP + buildRows * (LOOKUP + INSERT) + outputRows * MATCH;
  }

  /** Merging two inputs that are in order into {@code rows} rows. */
  static Cost merge(RowFlow left, RowFlow right, double rows) {
    return left.cost()
        .thenStreaming((left.rows() + right.rows()) * MERGE_STEP + matches(left, right, rows))
        .after(right.cost().total())
        .unavoidable();
  }

  /** A nested-loop join that holds {@code inner} in memory and returns {@code rows} rows. */
  public static Cost nestedLoopJoin(RowFlow outer, RowFlow inner, double rows) {
    // An input expected to have under one row may well have a few.
    double pairs = Math.max(1, outer.rows()) * Math.max(1, inner.rows());
    return outer
        .cost()
        .thenStreaming(pairs * PAIR + matches(outer, inner, rows))
        .after(inner.cost().total() + inner.rows() * INSERT + inner.bytes() * BYTE);
  }

  /** A range join, which sorts its inner input and searches it so many times for each outer row. */
  public static Cost rangeJoin(RowFlow outer, RowFlow inner, double rows, int searches) {
    double levels = searches * Math.log(2 + inner.rows()) / Math.log(2);
    double searching = Math.max(1, outer.rows()) * levels * TREE_LEVEL;
    double building = inner.rows() * (INSERT + levels * COMPARISON) + inner.bytes() * BYTE;
    return outer
        .cost()
        .thenStreaming(searching + rows * PAIR + matches(outer, inner, rows))
        .after(inner.cost().total() + building);
  }

  /** A join that also forms and tests so many pairs. */
  public static Cost testingPairs(Cost join, double pairs) {
    return join.thenStreaming(pairs * PAIR);
  }

  public static Cost correlatedJoin(RowFlow outer, RowFlow run) {
    return outer.cost().thenStreaming(runs(outer.rows(), run.cost()));
  }

  /** Starting and running a plan so many times. */
  public static double runs(double count, Cost run) {
    return count * (RESTART + run.total());
  }

  /** A query that waits until some rows are held for it. */
  public static Cost with(RowFlow held, Cost query) {
    return query
        .after(held.cost().total() + held.rows() * (KERNEL + held.width() * BYTE))
        .unavoidable();
  }

  /** Making so many rows in all from those of the input. */
  public static Cost generate(RowFlow input, double rows) {
    return input.cost().thenStreaming(rows * (MATCH + input.width() * BYTE));
  }

  public static Cost aggregate(RowFlow input, double groups, int aggregates) {
    double perRow = (groups > 1 ? lookup(groups, input.width()) : 0) + aggregates * KERNEL;
    return input.cost().thenBlocking(input.rows() * perRow + groups * INSERT);
  }

  /** Sorting, where only the first {@code kept} rows are wanted. */
  public static Cost sort(RowFlow input, double kept) {
    double sorted = Math.min(kept, input.rows());
    double comparisons = input.rows() + sorted * Math.log(Math.max(1, sorted)) / Math.log(2);
    return input
        .cost()
        .thenBlocking(comparisons * COMPARISON + sorted * input.width() * BYTE)
        .unavoidable();
  }

  /**
   * Keeping the first rows of each of so many partitions in a heap, and sorting those that stay.
   */
  public static Cost topOfPartitions(RowFlow input, double partitions, double kept) {
    Cost heaps =
        input.cost().thenBlocking(input.rows() * (lookup(partitions, input.width()) + COMPARISON));
    return sort(new RowFlow(kept, input.width(), heaps), kept);
  }

  /** Stopping after {@code kept} rows. */
  public static Cost limit(RowFlow input, double kept) {
    return new Cost(
        input.cost().startup(), input.cost().toFirst(kept / Math.max(1, input.rows())), 0);
  }

  public static Cost union(List<Cost> inputs) {
    return new Cost(
        inputs.get(0).startup(),
        inputs.stream().mapToDouble(Cost::total).sum(),
        inputs.stream().mapToDouble(Cost::avoidable).sum());
  }

  private static double matches(RowFlow left, RowFlow right, double rows) {
    return rows * (MATCH + (left.width() + right.width()) * BYTE);
  }

  /** Assumes that lookups are spread evenly over the table. */
  private static double lookup(double entries, double width) {
    double cached = Math.min(1, CACHE_BYTES / Math.max(1, entries * (width + ENTRY_BYTES)));
    return LOOKUP + CACHE_MISS * (1 - cached);
  }
}
