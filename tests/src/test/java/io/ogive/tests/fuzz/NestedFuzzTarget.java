package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import java.util.List;

/**
 * What must hold for any text that is cast to an array, a struct or BYTEA: it is clearly refused,
 * or gives a value whose own text reads back as that value. Exports to CSV and JSON depend on that.
 */
public final class NestedFuzzTarget {
  private static final Type PAIR =
      Type.struct(List.of("a", "b '\\"), List.of(Type.VARCHAR, Type.array(Type.VARCHAR)));
  private static final ImmutableList<Type> TYPES =
      ImmutableList.of(
          Type.BYTEA,
          Type.array(Type.BYTEA),
          Type.array(Type.array(Type.INTEGER)),
          Type.array(Type.VARCHAR),
          PAIR,
          Type.array(PAIR),
          Type.struct(List.of("a"), List.of(Type.row(List.of(Type.VARCHAR)))),
          Type.row(List.of(Type.VARCHAR, Type.array(Type.BOOLEAN), PAIR)));
  private static final ImmutableSet<ErrorCode> REFUSALS =
      ImmutableSet.of(ErrorCode.INVALID_TEXT, ErrorCode.OUT_OF_RANGE);

  private NestedFuzzTarget() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    TYPES.forEach(type -> check(type, text));
  }

  private static void check(Type type, String text) {
    Object value;
    try {
      value = ValueParser.parse(type, text);
    } catch (OgiveException refusal) {
      if (!REFUSALS.contains(refusal.code())) {
        throw new AssertionError(refusal);
      }
      return;
    }
    String written = ValueFormat.format(type, value);
    if (!ValueParser.parse(type, written).equals(value)) {
      throw new AssertionError(written + " does not read back as the same " + type);
    }
  }
}
