package io.ogive.core.expression;

import com.google.common.collect.Lists;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the disjuncts of an OR that equate the same operands with constants, so that a row is
 * looked up once and not compared with each. The optimizer does it for literals, and an execution
 * again once parameters have their values.
 *
 * <p>{@code (a = 1 AND b = 2) OR (a = 3 AND b = 4) OR ...} becomes {@code a IN (1, 3) AND b IN (2,
 * 4) AND (a, b) IN ((1, 2), (3, 4))}. The first two follow from the last, in three-valued logic
 * too. They are what zone maps, indexes and the inputs of a join can use.
 */
public final class EqualityLists {
  /** Fewer rows are compared sooner than they are hashed. */
  public static final int LEAST_ROWS = 8;

  private static final Literal UNKNOWN = new Literal(Type.BOOLEAN, null);

  /**
   * What the disjuncts of one list have in common.
   *
   * @param neverTrue whether they also compare with NULL, as {@code (a, b) = (1, NULL)} does
   */
  private record Subject(List<Expression> operands, boolean neverTrue) {
    /** Whether testing a disjunct early could take an operand from behind its guard. */
    boolean mayMove() {
      return neverTrue || operands.stream().skip(1).allMatch(Column.class::isInstance);
    }
  }

  /** Some disjuncts and their constants. One that belongs in no list has no subject. */
  private record Group(
      @Nullable Subject subject, List<Expression> disjuncts, List<List<Object>> rows) {}

  private EqualityLists() {}

  /**
   * Disjuncts with the same OR. Each list takes the place of its first member, so its first operand
   * runs on no further rows. One that is never true guards nothing, and goes last.
   */
  public static List<Expression> gather(List<Expression> disjuncts) {
    List<Group> groups = new ArrayList<>();
    List<Group> neverTrue = new ArrayList<>();
    Map<Subject, Group> latest = new HashMap<>();
    for (Expression disjunct : disjuncts) {
      Group own = parse(disjunct);
      Subject subject = own.subject();
      Group earlier = subject == null ? null : latest.get(subject);
      if (subject == null) {
        groups.add(own);
      } else if (earlier != null
          && (subject.mayMove() || subject.equals(groups.get(groups.size() - 1).subject()))) {
        earlier.disjuncts().add(disjunct);
        earlier.rows().addAll(own.rows());
      } else {
        Group first =
            new Group(subject, new ArrayList<>(own.disjuncts()), new ArrayList<>(own.rows()));
        latest.put(subject, first);
        (subject.neverTrue() ? neverTrue : groups).add(first);
      }
    }
    groups.addAll(neverTrue);
    List<Expression> gathered = new ArrayList<>();
    groups.forEach(group -> gathered.addAll(tests(group)));
    return gathered;
  }

  private static Group parse(Expression disjunct) {
    Group other = new Group(null, List.of(disjunct), List.of());
    if (disjunct instanceof InList list && Expressions.isDeterministic(list)) {
      return new Group(
          new Subject(list.operands(), false),
          other.disjuncts(),
          Lists.transform(list.values(), List::of));
    }
    List<Expression> operands = new ArrayList<>();
    List<Object> row = new ArrayList<>();
    boolean neverTrue = false;
    for (Expression term : disjunct instanceof And ? disjunct.operands() : other.disjuncts()) {
      if (term.equals(UNKNOWN)) {
        neverTrue = true;
      } else if (term instanceof Comparison test
          && test.kind() == Comparison.Kind.EQUAL
          && test.right() instanceof Literal constant
          && Expressions.isDeterministic(test.left())) {
        Object value = constant.value();
        neverTrue |= value == null;
        if (value != null) {
          operands.add(test.left());
          row.add(value);
        }
      } else {
        return other;
      }
    }
    return (operands.isEmpty() && !neverTrue) || operands.size() > InRows.MOST_OPERANDS
        ? other
        : new Group(new Subject(operands, neverTrue), other.disjuncts(), List.of(row));
  }

  private static List<Expression> tests(Group group) {
    Subject subject = group.subject();
    if (subject == null
        || group.disjuncts().size() < (subject.operands().size() > 1 ? LEAST_ROWS : 2)) {
      return group.disjuncts();
    }
    List<Expression> operands = subject.operands();
    List<Expression> tests = new ArrayList<>(subject.neverTrue() ? List.of(UNKNOWN) : List.of());
    for (int field = 0; field < operands.size(); field++) {
      if (field > 1 && !(operands.get(field) instanceof Column)) {
        // It may fail, so it runs only where the fields before it match one row together.
        tests.add(firstFields(field, operands, group.rows()));
      }
      tests.add(oneField(field, operands.get(field), group.rows()));
    }
    if (operands.size() > 1) {
      tests.add(firstFields(operands.size(), operands, group.rows()));
    }
    return List.of(Expressions.and(tests));
  }

  private static Expression oneField(int field, Expression operand, List<List<Object>> rows) {
    Set<Object> values = new TreeSet<>(Values::compare);
    rows.forEach(row -> values.add(row.get(field)));
    return new InList(operand, List.copyOf(values));
  }

  private static InRows firstFields(int count, List<Expression> operands, List<List<Object>> rows) {
    return new InRows(
        List.copyOf(operands.subList(0, count)),
        rows.stream().map(row -> List.copyOf(row.subList(0, count))).distinct().toList());
  }
}
