package io.ogive.exec.function.json;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.ArrayList;
import java.util.List;

/** The functions that make a document from the values of one row. */
final class JsonBuilding {
  private JsonBuilding() {}

  static List<ScalarFunction> entries() {
    List<ScalarFunction> entries = new ArrayList<>();
    for (Type json : JsonRules.BOTH) {
      String prefix = JsonRules.prefix(json);
      entries.add(
          converting(
              "to_" + prefix,
              "value",
              "Any value as "
                  + json
                  + ". An array gives an array, and a struct or a row an object.",
              JsonRules.ofAnyValues(json, count -> count == 1)));
      entries.add(
          ScalarFunction.of(
                  prefix + "_build_array",
                  prefix + "_build_array(value, ...)",
                  "An array of the values.",
                  JsonRules.ofAnyValues(json, count -> true),
                  call -> container(call, false))
              .notStrict());
      entries.add(
          ScalarFunction.of(
                  prefix + "_build_object",
                  prefix + "_build_object(key, value, ...)",
                  "An object of keys and values in turn.",
                  JsonRules.ofAnyValues(json, count -> count % 2 == 0),
                  call -> container(call, true))
              .notStrict());
    }
    entries.add(converting("row_to_json", "row", "A row as an object.", ofOne(TypeKind.STRUCT)));
    entries.add(converting("array_to_json", "array", "An array as JSON.", ofOne(TypeKind.ARRAY)));
    return entries;
  }

  private static TypeRule ofOne(TypeKind kind) {
    return arguments ->
        JsonRules.ofAnyValues(Type.JSON, count -> count == 1 && arguments.get(0).kind() == kind)
            .apply(arguments);
  }

  private static ScalarFunction converting(
      String name, String parameter, String description, TypeRule rule) {
    return ScalarFunction.of(
        name,
        name + "(" + parameter + ")",
        description,
        rule,
        call -> {
          Type type = call.operands().get(0).type();
          return JsonKernel.editing(
              call.type(),
              (arguments, row, out) -> {
                JsonWriter.value(type, arguments.vectors().get(0), row, out);
                return true;
              });
        });
  }

  private static Kernel container(Call call, boolean object) {
    List<Type> types = call.operands().stream().map(Expression::type).toList();
    return JsonKernel.building(
        call.type(),
        (arguments, row, out) -> {
          out.put(object ? '{' : '[');
          for (int i = 0; i < types.size(); i++) {
            out.putAscii(i == 0 ? "" : ", ");
            if (object) {
              JsonWriter.key(types.get(i), arguments.vectors().get(i), row, out);
              i++;
            }
            JsonWriter.value(types.get(i), arguments.vectors().get(i), row, out);
          }
          out.put(object ? '}' : ']');
          return true;
        });
  }
}
