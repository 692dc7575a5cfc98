package io.ogive.exec.function.nested;

import static io.ogive.exec.function.nested.NestedRules.arrayThen;
import static io.ogive.exec.function.nested.NestedRules.meeting;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Layout;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that rearrange, search or measure an array's boxed elements. */
public final class ArrayEditing {
  /** A function of boxed values, any of which may be NULL. */
  private interface Body {
    @Nullable Object apply(Call call, List<@Nullable Object> values);
  }

  private static final Comparator<@Nullable Object> ORDER = Comparator.nullsLast(Values::compare);

  private ArrayEditing() {}

  public static List<ScalarFunction> entries() {
    UnaryOperator<Type> same = array -> array;
    TypeRule measuring = arrayThen(array -> Type.INTEGER, 1, Type.BIGINT);
    Body joining =
        (call, values) ->
            values.get(0) == null && values.get(1) == null
                ? null
                : joined(items(values.get(0)), items(values.get(1)));
    Body appending = (call, values) -> joined(items(values.get(0)), values.subList(1, 2));
    Body prepending = (call, values) -> joined(values.subList(0, 1), items(values.get(1)));
    return List.of(
        entry(
            "||",
            "array || array",
            "The elements of both. NULL counts as empty.",
            withAnArray(meeting("aa", same)),
            joining),
        entry(
            "||",
            "array || value",
            "The array with one more element.",
            withAnArray(meeting("ae", same)),
            appending),
        entry(
            "||",
            "value || array",
            "The same, at the front.",
            withAnArray(meeting("ea", same)),
            prepending),
        entry(
            "array_cat list_concat array_concat",
            "array_cat(array, array)",
            "The same as ||.",
            meeting("aa", same),
            joining),
        entry(
            "array_append list_append",
            "array_append(array, value)",
            "The same as ||.",
            meeting("ae", same),
            appending),
        entry(
            "array_prepend list_prepend",
            "array_prepend(value, array)",
            "The same as ||.",
            meeting("ea", same),
            prepending),
        ofArray(
            "array_remove",
            "array_remove(array, value)",
            "The array without the elements that equal the value, or are NULL if it is.",
            meeting("ae", same),
            (call, values) ->
                NestedValue.array(
                    items(values.get(0)).stream()
                        .filter(item -> !alike(item, values.get(1)))
                        .toList())),
        ofArray(
            "array_replace",
            "array_replace(array, value, replacement)",
            "The array with those elements replaced.",
            meeting("aee", same),
            (call, values) ->
                NestedValue.array(
                    items(values.get(0)).stream()
                        .map(item -> alike(item, values.get(1)) ? values.get(2) : item)
                        .toList())),
        ofArray(
            "array_position list_position",
            "array_position(array, value)",
            "The position of the first of those elements, or NULL.",
            meeting("ae", array -> Type.INTEGER),
            (call, values) -> positions(values).findFirst().orElse(null)),
        ofArray(
            "array_positions",
            "array_positions(array, value)",
            "The positions of them all.",
            meeting("ae", array -> Type.array(Type.INTEGER)),
            (call, values) -> NestedValue.array(positions(values).toList())),
        ofArray(
            "array_sort list_sort",
            "array_sort(array)",
            "The elements in order, with NULLs last.",
            arrayThen(same, 0),
            (call, values) ->
                NestedValue.array(items(values.get(0)).stream().sorted(ORDER).toList())),
        ofArray(
            "array_reverse list_reverse",
            "array_reverse(array)",
            "The elements, last first.",
            arrayThen(same, 0),
            (call, values) -> NestedValue.array(Lists.reverse(items(values.get(0))))),
        ofArray(
            "array_distinct list_distinct",
            "array_distinct(array)",
            "Each element that is not NULL once, in order.",
            arrayThen(same, 0),
            (call, values) -> {
              Set<Object> distinct = new TreeSet<>(Values::compare);
              items(values.get(0)).stream().filter(Objects::nonNull).forEach(distinct::add);
              return NestedValue.array(List.copyOf(distinct));
            }),
        ofArray(
            "array_to_string",
            "array_to_string(array, delimiter[, null_text])",
            "The elements joined. NULLs are left out, unless they have a text.",
            arrayThen(array -> Type.VARCHAR, 1, Type.VARCHAR, Type.VARCHAR),
            ArrayEditing::toText),
        ofArray(
            "array_length array_upper",
            "array_length(array, dimension)",
            "The length of a dimension, or NULL if it is empty or missing.",
            measuring,
            (call, values) -> length(values)),
        ofArray(
            "array_lower",
            "array_lower(array, dimension)",
            "1, or NULL likewise.",
            measuring,
            (call, values) -> length(values) == null ? null : 1L),
        ofArray(
            "array_ndims",
            "array_ndims(array)",
            "The number of dimensions, or NULL if it is empty.",
            arrayThen(array -> Type.INTEGER, 0),
            (call, values) ->
                items(values.get(0)).isEmpty()
                    ? null
                    : (Object) (long) NestedRules.dimensions(call.operands().get(0).type())),
        ofArray(
                "generate_subscripts",
                "generate_subscripts(array, dimension)",
                "A row for each position in a dimension.",
                arrayThen(array -> Type.array(Type.INTEGER), 1, Type.BIGINT),
                (call, values) ->
                    NestedValue.array(
                        LongStream.rangeClosed(1, Objects.requireNonNullElse(length(values), 0L))
                            .boxed()
                            .toList()))
            .with(Trait.RETURNS_SET));
  }

  /** {@code ||} of anything else joins text. */
  private static TypeRule withAnArray(TypeRule rule) {
    return arguments ->
        arguments.stream().anyMatch(NestedRules::isArray)
            ? rule.apply(arguments)
            : Optional.empty();
  }

  /** A function that is NULL if its first argument is. */
  private static ScalarFunction ofArray(
      String names, String usage, String description, TypeRule rule, Body body) {
    return entry(
        names,
        usage,
        description,
        rule,
        (call, values) -> values.get(0) == null ? null : body.apply(call, values));
  }

  private static ScalarFunction entry(
      String names, String usage, String description, TypeRule rule, Body body) {
    return ScalarFunction.of(
            names,
            usage,
            description,
            rule,
            call ->
                (arguments, buffers) -> {
                  VectorBuilder results = VectorBuilder.of(call.type());
                  Batch rows = new Batch(arguments.vectors(), arguments.rows());
                  for (int row = 0; row < rows.size(); row++) {
                    Object result = body.apply(call, rows.row(row));
                    if (Values.variableBytes(result) > 3L * Limits.VALUE_BYTES) {
                      throw new OgiveException(
                          ErrorCode.LIMIT_EXCEEDED,
                          "an array is larger than the limit of "
                              + new ByteSize(Limits.VALUE_BYTES));
                    }
                    results.appendValue(result);
                  }
                  return results.view();
                })
        .risking(Risk.NONE)
        .notStrict();
  }

  private static List<@Nullable Object> items(@Nullable Object array) {
    return array == null ? List.of() : ((NestedValue) array).items();
  }

  private static NestedValue joined(List<@Nullable Object> first, List<@Nullable Object> second) {
    List<@Nullable Object> all = new ArrayList<>(first);
    all.addAll(second);
    return NestedValue.array(all);
  }

  private static boolean alike(@Nullable Object left, @Nullable Object right) {
    return ORDER.compare(left, right) == 0;
  }

  private static Stream<Long> positions(List<@Nullable Object> values) {
    List<@Nullable Object> items = items(values.get(0));
    return IntStream.range(0, items.size())
        .filter(at -> alike(items.get(at), values.get(1)))
        .mapToObj(at -> at + 1L);
  }

  /** Inner dimensions are measured at their first array. */
  private static @Nullable Long length(List<@Nullable Object> values) {
    Object array = values.get(0);
    long dimension = values.get(1) instanceof Long given ? given : 0;
    for (;
        array instanceof NestedValue level
            && level.layout() == Layout.ARRAY
            && !level.items().isEmpty();
        dimension--) {
      if (dimension == 1) {
        return (long) level.items().size();
      }
      array = level.items().get(0);
    }
    return null;
  }

  private static @Nullable String toText(Call call, List<@Nullable Object> values) {
    if (!(values.get(1) instanceof String delimiter)) {
      return null;
    }
    StringJoiner text = new StringJoiner(delimiter);
    addLeaves(
        call.operands().get(0).type(),
        values.get(0),
        values.size() > 2 ? (String) values.get(2) : null,
        text);
    return text.toString();
  }

  private static void addLeaves(
      Type type, @Nullable Object value, @Nullable String nullText, StringJoiner text) {
    if (NestedRules.isArray(type)) {
      items(value).forEach(item -> addLeaves(type.element(), item, nullText, text));
    } else if (value != null) {
      String written = ValueFormat.format(type, value);
      text.add(type.equals(Type.BOOLEAN) ? written.substring(0, 1) : written);
    } else if (nullText != null) {
      text.add(nullText);
    }
  }
}
