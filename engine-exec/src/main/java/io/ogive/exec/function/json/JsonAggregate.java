package io.ogive.exec.function.json;

import io.ogive.core.expression.Signature;
import io.ogive.core.json.JsonBuffer;
import io.ogive.core.type.Type;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.OrderedAccumulator;
import java.util.ArrayList;
import java.util.List;

/** {@code json_agg}, {@code json_object_agg} and their twins for JSONB. They keep NULL values. */
final class JsonAggregate implements OrderedAccumulator {
  private final Signature function;
  private final boolean object;
  private final JsonInput input;
  private final JsonBuffer items = new JsonBuffer();
  private final JsonBuffer finished = new JsonBuffer();

  private JsonAggregate(Signature function, boolean object) {
    this.function = function;
    this.object = object;
    this.input = new JsonInput(function.result());
  }

  static List<AggregateFunction> entries() {
    List<AggregateFunction> entries = new ArrayList<>();
    for (Type json : JsonRules.BOTH) {
      entries.add(
          AggregateFunction.folding(
              JsonRules.prefix(json) + "_agg([DISTINCT] value [ORDER BY key, ...])",
              "An array of the values, with null for NULL",
              JsonRules.ofAnyValues(json, count -> count == 1),
              function -> new JsonAggregate(function, false)));
      entries.add(
          AggregateFunction.folding(
              JsonRules.prefix(json) + "_object_agg(key, value [ORDER BY key, ...])",
              "An object of the keys and values",
              JsonRules.ofAnyValues(json, count -> count == 2),
              function -> new JsonAggregate(function, true)));
    }
    return entries;
  }

  @Override
  public void add(List<Vector> arguments, int[] selection, int count) {
    Vector values = arguments.get(object ? 1 : 0);
    Type type = function.parameters().get(object ? 1 : 0);
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      if (items.length() == 0) {
        items.putAscii(object ? "{ " : "[");
      } else {
        // PostgreSQL starts a line for each row or array.
        items.putAscii(!object && type.isNested() && !values.isNull(row) ? ", \n " : ", ");
      }
      if (object) {
        JsonWriter.key(function.parameters().get(0), arguments.get(0), row, items);
      }
      JsonWriter.value(type, values, row, items);
    }
  }

  @Override
  public void finish(VectorBuilder results) {
    if (items.length() == 0) {
      results.appendNull();
      return;
    }
    items.putAscii(object ? " }" : "]");
    input.read(items.bytes(), 0, items.length(), finished.clear());
    items.clear();
    TextEntries entry =
        new TextEntries(finished.bytes(), new int[] {0, finished.length()}, 1, false);
    results.append(JsonKernel.vector(function.result(), TextVector.plain(entry, null)), 0, 1);
  }
}
