package io.ogive.exec.function.nested;

import static io.ogive.exec.function.nested.ArrayKernels.arrays;
import static io.ogive.exec.function.nested.NestedRules.arrayThen;
import static io.ogive.exec.function.nested.NestedRules.meeting;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Functions that make arrays and structs, look into them and list their elements. */
public final class ArrayFunctions {
  private ArrayFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule splitting =
        TypeRule.optionalAfter(
            2, Type.array(Type.VARCHAR), Type.VARCHAR, Type.VARCHAR, Type.VARCHAR);
    TypeRule flattening = arrayThen(array -> Type.array(NestedRules.leaf(array)), 0);
    return List.of(
        partial(
            "array list_value",
            "ARRAY[value, ...]",
            "An array of the values; [value, ...] is the same.",
            arguments ->
                arguments.stream()
                    .map(Optional::of)
                    .reduce(
                        Optional.of(Type.NULL),
                        (left, right) ->
                            left.flatMap(type -> right.flatMap(next -> Types.common(type, next))))
                    .map(
                        element ->
                            new TypeRule.Typing(
                                Collections.nCopies(arguments.size(), element),
                                Type.array(element))),
            call -> ArrayKernels.construct(call.type().element())),
        partial(
            "[] list_extract",
            "array[position]",
            "The element at a position, counted from 1, or NULL.",
            arrayThen(Type::element, 1, Type.BIGINT),
            call -> ArrayKernels.subscript(call.type())),
        strict(
            "array_slice list_slice",
            "array[from:to]",
            "The elements between two positions, both included. Either may be left out.",
            arrayThen(array -> array, 2, Type.BIGINT, Type.BIGINT),
            call -> ArrayKernels::slice),
        strict(
            "cardinality",
            "cardinality(array)",
            "The number of elements in all dimensions.",
            arrayThen(array -> Type.INTEGER, 0),
            call ->
                RowKernels.computing(
                    Type.INTEGER,
                    (arguments, row) -> ArrayKernels.cardinality(arrays(arguments, 0), row))),
        strict(
            "array_length len length",
            "array_length(array)",
            "The number of elements in the first dimension.",
            arrayThen(array -> Type.INTEGER, 0),
            call ->
                RowKernels.computing(
                    Type.INTEGER, (arguments, row) -> arrays(arguments, 0).length(row))),
        partial(
                "array_any",
                "value = ANY (array)",
                "Whether the comparison holds for some element. Any comparison will do, and so will ALL.",
                arguments ->
                    arguments.size() == 3
                            && NestedRules.isArray(arguments.get(1))
                            && arguments.get(0).comparesWith(arguments.get(1).element())
                        ? Optional.of(new TypeRule.Typing(arguments, Type.BOOLEAN))
                        : Optional.empty(),
                ArrayFunctions::any)
            .risking(Risk.AFTER_SECOND),
        holding(
            "@> list_has_all",
            "array @> array",
            "Whether the first has every element of the second.",
            0,
            true),
        holding(
            "<@", "array <@ array", "Whether the second has every element of the first.", 1, true),
        holding("&& list_has_any", "array && array", "Whether they share an element.", 0, false),
        strict(
            "array_contains list_contains list_has",
            "array_contains(array, value)",
            "Whether an element equals the value.",
            meeting("ae", array -> Type.BOOLEAN),
            call ->
                RowKernels.computing(
                    Type.BOOLEAN,
                    (arguments, row) ->
                        ArrayKernels.holds(
                                arrays(arguments, 0), row, arguments.vectors().get(1), row)
                            ? 1
                            : 0)),
        strict(
            "flatten",
            "flatten(array)",
            "The elements of all dimensions, in one.",
            flattening,
            call -> ArrayKernels.flatten(call.operands().get(0).type())),
        strict(
                "unnest",
                "unnest(array)",
                "A row for each element of all dimensions. In FROM it takes several arrays, side by side.",
                flattening,
                call -> ArrayKernels.flatten(call.operands().get(0).type()))
            .with(Trait.RETURNS_SET),
        partial(
            "string_to_array string_split str_split",
            "string_to_array(text, delimiter[, null_text])",
            "The pieces between the delimiters, or the characters if the delimiter is NULL.",
            splitting,
            call -> ArrayKernels.split()),
        partial(
                "string_to_table",
                "string_to_table(text, delimiter[, null_text])",
                "The same, as rows.",
                splitting,
                call -> ArrayKernels.split())
            .with(Trait.RETURNS_SET),
        partial(
            "row",
            "ROW(value, ...)",
            "A struct whose fields are f1, f2 and so on; {'x': value, ...} names them.",
            arguments ->
                arguments.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new TypeRule.Typing(arguments, Type.row(arguments))),
            call ->
                (arguments, buffers) -> new StructVector(List.copyOf(arguments.vectors()), null)),
        partial(
            "struct_extract",
            "struct.field",
            "A field. (expression).field and struct['field'] are the same.",
            // The binder types it, since the result depends on the name.
            arguments -> Optional.empty(),
            ArrayFunctions::field));
  }

  private static ScalarFunction strict(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<Call, Kernel> kernel) {
    return ScalarFunction.of(names, usage, description, rule, kernel).risking(Risk.NONE);
  }

  /** A function that may give NULL for values, or a value for NULL. */
  private static ScalarFunction partial(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<Call, Kernel> kernel) {
    return strict(names, usage, description, rule, kernel).notStrict();
  }

  private static ScalarFunction holding(
      String names, String usage, String description, int holder, boolean all) {
    return strict(
        names,
        usage,
        description,
        NestedRules::ofLeaves,
        call ->
            RowKernels.computing(
                Type.BOOLEAN,
                (arguments, row) ->
                    ArrayKernels.holdsElements(
                            arrays(arguments, holder), row, arrays(arguments, 1 - holder), row, all)
                        ? 1
                        : 0));
  }

  private static Kernel any(Call call) {
    if (call.operands().get(2) instanceof Literal name
        && Stream.of(Comparison.Kind.values()).anyMatch(kind -> kind.name().equals(name.value()))) {
      return new AnyElement(call);
    }
    throw KernelErrors.invalidArgument("write array_any as value = ANY (array)");
  }

  private static Kernel field(Call call) {
    int field =
        call.operands()
            .get(0)
            .type()
            .fieldNumber(String.valueOf(((Literal) call.operands().get(1)).value()));
    return (arguments, buffers) -> {
      Vector values = ((StructVector) arguments.vectors().get(0)).fields().get(field);
      return values.withNulls(
          NullBits.union(
              values.nulls(),
              arguments.nulls(),
              arguments.rows(),
              buffers.part(0).bits(arguments.rows())));
    };
  }
}
