package io.ogive.exec.scan.index;

import com.google.common.collect.BoundType;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.IndexScan.KeyPart;
import io.ogive.core.plan.KeyCondition;
import io.ogive.core.plan.KeyCondition.Term;
import io.ogive.core.plan.KeyCondition.Test;
import io.ogive.core.type.Values;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.index.KeyRange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns an index scan's conditions into ranges of its index, once their values are known. */
final class IndexRanges {
  private IndexRanges() {}

  /** A boxed value in SQL's order. */
  private record Value(Object boxed) implements Comparable<Value> {
    @Override
    public int compareTo(Value other) {
      return Values.compare(boxed, other.boxed);
    }
  }

  /** What one column may hold. */
  private record Allowed(RangeSet<Value> values, boolean nulls) {}

  /** Ranges that do not overlap, in the order in which the scan reads them. */
  static List<KeyRange> of(IndexScan scan, OperatorContext context) {
    List<KeyRange> ranges = List.of(KeyRange.ALL);
    for (KeyPart part : scan.key()) {
      Allowed allowed = allowed(part, context);
      List<KeyRange> narrowed = new ArrayList<>();
      for (KeyRange point : ranges) {
        List<@Nullable Object> prefix = new ArrayList<>(point.low());
        int first = narrowed.size();
        for (Range<Value> range : allowed.values().asRanges()) {
          narrowed.add(within(prefix, range));
        }
        if (allowed.nulls()) {
          List<@Nullable Object> key = extended(prefix, null);
          narrowed.add(
              part.nullsFirst() ? first : narrowed.size(), new KeyRange(key, true, key, true));
        }
      }
      ranges = narrowed;
    }
    IndexScan.Order order = scan.order();
    return order != null && order.backward() ? Lists.reverse(ranges) : ranges;
  }

  /** The index has NULL after every value, so that is where a range with no upper bound ends. */
  private static KeyRange within(List<@Nullable Object> prefix, Range<Value> range) {
    return new KeyRange(
        range.hasLowerBound() ? extended(prefix, range.lowerEndpoint().boxed()) : prefix,
        !range.hasLowerBound() || range.lowerBoundType() == BoundType.CLOSED,
        extended(prefix, range.hasUpperBound() ? range.upperEndpoint().boxed() : null),
        range.hasUpperBound() && range.upperBoundType() == BoundType.CLOSED);
  }

  private static List<@Nullable Object> extended(
      List<@Nullable Object> prefix, @Nullable Object value) {
    List<@Nullable Object> key = new ArrayList<>(prefix);
    key.add(value);
    return key;
  }

  private static Allowed allowed(KeyPart part, OperatorContext context) {
    RangeSet<Value> values = TreeRangeSet.create();
    values.add(Range.all());
    boolean nulls = true;
    for (KeyCondition condition : part.conditions()) {
      RangeSet<Value> meeting = TreeRangeSet.create();
      boolean nullMeets = false;
      for (Term term : condition.terms()) {
        Object value =
            term.value() instanceof Literal literal
                ? literal.value()
                : context.evaluate(term.value());
        if (value == null) {
          nullMeets |= term.test() == Test.SAME;
        } else {
          meeting.add(range(term.test(), new Value(value)));
        }
      }
      values.removeAll(meeting.complement());
      nulls &= nullMeets;
    }
    return new Allowed(values, nulls);
  }

  private static Range<Value> range(Test test, Value value) {
    return switch (test) {
      case EQUAL, SAME -> Range.singleton(value);
      case LESS -> Range.lessThan(value);
      case AT_MOST -> Range.atMost(value);
      case GREATER -> Range.greaterThan(value);
      case AT_LEAST -> Range.atLeast(value);
      case LIKE -> startingWith(KeyCondition.fixedBeginning((String) value.boxed()));
    };
  }

  /** It ends at the prefix with its last code point raised, or the one before if that cannot be. */
  private static Range<Value> startingWith(String prefix) {
    int[] points = prefix.codePoints().toArray();
    for (int last = points.length - 1; last >= 0; last--) {
      if (points[last] < Character.MAX_CODE_POINT) {
        points[last] =
            points[last] == Character.MIN_SURROGATE - 1
                ? Character.MAX_SURROGATE + 1
                : points[last] + 1;
        return Range.closedOpen(new Value(prefix), new Value(new String(points, 0, last + 1)));
      }
    }
    return Range.atLeast(new Value(prefix));
  }
}
