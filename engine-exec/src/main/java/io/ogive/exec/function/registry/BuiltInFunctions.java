package io.ogive.exec.function.registry;

import com.google.common.collect.ImmutableListMultimap;
import io.ogive.exec.aggregate.AggregateFunctions;
import io.ogive.exec.function.EnumFunctions;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.cast.FormatFunctions;
import io.ogive.exec.function.json.JsonFunctions;
import io.ogive.exec.function.nested.ArrayEditing;
import io.ogive.exec.function.nested.ArrayFunctions;
import io.ogive.exec.function.nested.BinaryFunctions;
import io.ogive.exec.function.number.IntegerFunctions;
import io.ogive.exec.function.number.MathFunctions;
import io.ogive.exec.function.number.NumberOperators;
import io.ogive.exec.function.number.Trigonometry;
import io.ogive.exec.function.temporal.DateShorthands;
import io.ogive.exec.function.temporal.IntervalFunctions;
import io.ogive.exec.function.temporal.TemporalConstructors;
import io.ogive.exec.function.temporal.TemporalFunctions;
import io.ogive.exec.function.temporal.TemporalOperators;
import io.ogive.exec.function.temporal.TimeSeries;
import io.ogive.exec.function.temporal.ZoneFunctions;
import io.ogive.exec.function.text.CharacterFunctions;
import io.ogive.exec.function.text.LikeFunctions;
import io.ogive.exec.function.text.Printf;
import io.ogive.exec.function.text.QuotingFunctions;
import io.ogive.exec.function.text.Re2Functions;
import io.ogive.exec.function.text.RegexArrays;
import io.ogive.exec.function.text.RegexFunctions;
import io.ogive.exec.function.text.TextComparisons;
import io.ogive.exec.function.text.TextFunctions;
import io.ogive.exec.function.text.TextLayoutFunctions;
import io.ogive.exec.function.text.UuidFunctions;
import io.ogive.exec.window.WindowFunctions;

/** The functions and operators that every database starts with. */
public final class BuiltInFunctions {
  private BuiltInFunctions() {}

  public static FunctionRegistry newRegistry() {
    FunctionRegistry registry = new FunctionRegistry();
    registry.add(bySubject().values());
    return registry;
  }

  /** Every form of every function, by its heading in the manual. */
  public static ImmutableListMultimap<String, SqlFunction> bySubject() {
    return ImmutableListMultimap.<String, SqlFunction>builder()
        .putAll("Numbers", NumberOperators.entries())
        .putAll("Numbers", MathFunctions.entries())
        .putAll("Numbers", IntegerFunctions.entries())
        .putAll("Trigonometry", Trigonometry.entries())
        .putAll("Text", TextFunctions.entries())
        .putAll("Text", TextLayoutFunctions.entries())
        .putAll("Text", CharacterFunctions.entries())
        .putAll("Text", TextComparisons.entries())
        .putAll("Patterns", LikeFunctions.entries())
        .putAll("Patterns", RegexFunctions.entries())
        .putAll("Patterns", Re2Functions.entries())
        .putAll("Dates and times", TemporalOperators.entries())
        .putAll("Dates and times", TemporalFunctions.entries())
        .putAll("Dates and times", TemporalConstructors.entries())
        .putAll("Dates and times", TimeSeries.entries())
        .putAll("Intervals", IntervalFunctions.entries())
        .putAll("Time zones", ZoneFunctions.entries())
        .putAll("Dates and times, as in DuckDB", DateShorthands.entries())
        .putAll("Formatting and parsing", FormatFunctions.entries())
        .putAll("Formatting and parsing", QuotingFunctions.entries())
        .putAll("Formatting and parsing", Printf.entries())
        .putAll("Patterns", RegexArrays.entries())
        .putAll("Arrays and structs", ArrayFunctions.entries())
        .putAll("Arrays and structs", ArrayEditing.entries())
        .putAll("Binary strings", BinaryFunctions.entries())
        .putAll("UUIDs", UuidFunctions.entries())
        .putAll("JSON", JsonFunctions.entries())
        .putAll("Enums", EnumFunctions.entries())
        .putAll("Choices", VariadicFunctions.entries())
        .putAll("System", SystemFunctions.entries())
        .putAll("Aggregates", AggregateFunctions.entries())
        .putAll("Aggregates", JsonFunctions.aggregates())
        .putAll("Window functions", WindowFunctions.entries())
        .build();
  }
}
