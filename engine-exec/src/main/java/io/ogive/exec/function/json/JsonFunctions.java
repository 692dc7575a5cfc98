package io.ogive.exec.function.json;

import com.google.common.collect.ImmutableList;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.function.SqlFunction;
import java.util.List;

/** Every function and operator of JSON and JSONB. */
public final class JsonFunctions {
  private JsonFunctions() {}

  public static List<SqlFunction> entries() {
    return ImmutableList.<SqlFunction>builder()
        .addAll(JsonExtraction.entries())
        .addAll(JsonInspection.entries())
        .addAll(JsonPathFunctions.entries())
        .addAll(JsonBuilding.entries())
        .addAll(JsonEditing.entries())
        .addAll(JsonExpansion.entries())
        .build();
  }

  public static List<AggregateFunction> aggregates() {
    return JsonAggregate.entries();
  }
}
