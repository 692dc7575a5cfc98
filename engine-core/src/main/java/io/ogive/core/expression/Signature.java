package io.ogive.core.expression;

import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Type;
import io.ogive.core.type.Zone;
import java.util.List;
import java.util.Set;

/**
 * A function, resolved for particular argument types.
 *
 * @param name in lower case, or an operator's symbol
 * @param parameters the types to which the caller converts the arguments. One more than there are
 *     arguments takes the name of the session's time zone
 * @param deterministic false if equal arguments may give different results, in which case a call is
 *     never folded, repeated or moved
 * @param order for an aggregate, how a group's rows are sorted by its last arguments, one each
 */
public record Signature(
    String name,
    List<Type> parameters,
    Type result,
    boolean deterministic,
    Risk risk,
    Set<Trait> traits,
    List<Direction> order) {

  /** Which arguments can make a call fail. */
  public enum Risk {
    NONE,
    /** Only those whose result is out of range. */
    OVERFLOW,
    /** Those, and a second argument of zero. */
    DIVISOR,
    /** Only the first, such as a unit. */
    FIRST_ARGUMENT,
    /** Only those after the first, such as a pattern. */
    AFTER_FIRST,
    /** Only those after the second, such as a length. */
    AFTER_SECOND,
    ANY
  }

  /** What the optimizer may rely on. */
  public enum Trait {
    /** The result is NULL exactly when an argument is. */
    STRICT,
    /** The result is an array, which SQL sees as a row for each element. */
    RETURNS_SET,
    /** The result has no more decimals than the second argument says. */
    ROUNDS_TO_PLACES,
    /** The result is the same throughout one run of a statement, and not known before it. */
    READS_CLOCK,
    /**
     * While the session has a time zone, its name is a further argument, which picks another form.
     */
    HAS_ZONED_FORM,
    /** An aggregate that counts its rows, or its argument's values. It is never NULL. */
    COUNTS,
    /** An aggregate that is 0 of no rows and never NULL, where others are NULL of no rows. */
    STARTS_AT_ZERO,
    /** An aggregate that adds up its argument. */
    SUMS,
    /** An aggregate that is its argument's sum divided by its count. */
    AVERAGES,
    /** An aggregate that is its argument's variance or standard deviation. */
    SPREADS,
    /** An aggregate that is its argument's least value. */
    LEAST,
    /** An aggregate that is its argument's greatest value. */
    GREATEST,
    /**
     * An aggregate that gives its result again when applied to its results for parts of a group.
     */
    COMBINES_ITSELF,
    /** An aggregate that fails if its group has more than one row. */
    REFUSES_SECOND_ROW,
    /** An aggregate that is given the rows of one group after another, in {@link #order}. */
    SORTS,
    /** An aggregate that sorts numbers only to take one or two by rank, so it can do without. */
    SELECTS,
    /** An aggregate whose last argument is written in WITHIN GROUP. */
    WITHIN_GROUP,
    /** An aggregate of two parameters, whose second is written first. */
    VALUE_FIRST,
    /** A window function that returns its first argument's value in another row. */
    FETCHES,
    /** A call of such a function that passes over the rows where that is NULL. */
    IGNORES_NULLS
  }

  /** How one argument is sorted. */
  public record Direction(boolean descending, boolean nullsFirst) {
    public static final Direction ASCENDING = new Direction(false, false);
  }

  /** A function of which nothing more is known. */
  public Signature(String name, List<Type> parameters, Type result, boolean deterministic) {
    this(name, parameters, result, deterministic, Risk.ANY, Set.of(), List.of());
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Turns a call's arguments from the order in which they are written to its own, and back. */
  public <T> List<T> reorder(List<T> arguments) {
    return has(Trait.VALUE_FIRST) ? List.of(arguments.get(1), arguments.get(0)) : arguments;
  }

  /** What an aggregate gives for no rows. */
  public Literal valueOfNoRows() {
    return new Literal(result, has(Trait.STARTS_AT_ZERO) ? 0L : null);
  }

  public Signature with(Trait... replacements) {
    return new Signature(
        name, parameters, result, deterministic, risk, Set.of(replacements), order);
  }

  /** The aggregate with further parameters, sorted by the last of all its parameters. */
  public Signature sorted(List<Type> further, List<Direction> directions) {
    List<Type> all = ImmutableList.<Type>builder().addAll(parameters).addAll(further).build();
    return new Signature(name, all, result, deterministic, risk, traits, directions);
  }

  /** The function with the instants among its parameters in a zone. */
  public Signature inZone(Zone zone) {
    List<Type> zoned = parameters.stream().map(type -> type.inZone(zone)).toList();
    return new Signature(name, zoned, result, deterministic, risk, traits, order);
  }

  /** Rewrites hash whole expressions again and again, and few overloads meet in one. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
