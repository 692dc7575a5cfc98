package io.ogive.exec.scan;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.vector.NullBits;
import io.ogive.exec.function.regex.RequiredText;
import io.ogive.exec.function.text.LikeFunctions;
import io.ogive.exec.function.text.RegexFunctions;
import io.ogive.storage.column.ColumnReader;
import io.ogive.storage.column.Segment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops the rows that lack the fixed text of a LIKE pattern or a regular expression, while they are
 * still compressed. The condition itself is tested afterwards. It serves one worker.
 */
final class TextPrefilter {
  /** Too many rows hold anything shorter. */
  private static final int FEWEST_BYTES = 3;

  /**
   * The search reads the whole chunk, and the rows that pass are then expanded one by one. So it
   * pays only if over one row in so many is a candidate before, and fewer are after.
   */
  private static final int ROWS_PER_CANDIDATE = 3;

  /** After a chunk in which it has not paid, so many are left alone. */
  private static final int RESTING_CHUNKS = 15;

  private final byte[] sought;
  private final boolean ignoreCase;
  private int resting;

  private TextPrefilter(RequiredText required) {
    this.sought = required.bytes();
    this.ignoreCase = required.ignoreCase();
  }

  /** The prefilter of a condition that matches a column against a constant, if it has one. */
  static @Nullable TextPrefilter of(Expression condition) {
    if (!(condition instanceof Call call)
        || call.operands().size() < 2
        || !(call.operands().get(0) instanceof Column)) {
      return null;
    }
    List<String> constants = new ArrayList<>();
    for (Expression operand : call.operands().subList(1, call.operands().size())) {
      if (!(operand instanceof Literal literal && literal.value() instanceof String text)) {
        return null;
      }
      constants.add(text);
    }
    try {
      return LikeFunctions.requiredText(call.function().name(), constants)
          .or(() -> RegexFunctions.requiredText(call.function().name(), constants))
          .filter(required -> required.bytes().length >= FEWEST_BYTES)
          .map(TextPrefilter::new)
          .orElse(null);
    } catch (OgiveException malformed) {
      // The condition reports it, if a row gets that far.
      return null;
    }
  }

  /** Clears bits of the {@code count} candidates. */
  void apply(ColumnReader reader, Segment segment, int chunk, long[] candidates, int count) {
    int rows = segment.rows(chunk);
    if (resting > 0) {
      resting--;
    } else if (count * ROWS_PER_CANDIDATE > rows
        && reader.keepContaining(segment, chunk, sought, ignoreCase, candidates)
        && NullBits.count(candidates, rows) * ROWS_PER_CANDIDATE > count) {
      resting = RESTING_CHUNKS;
    }
  }
}
