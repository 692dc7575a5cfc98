package io.ogive.formats.csv.detect;

import com.google.common.base.CharMatcher;
import io.ogive.formats.csv.read.CsvDialect;
import io.ogive.formats.csv.read.CsvRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a file says that its rows of nothing but delimiters are rows of NULLs, and not a
 * spreadsheet's padding: its header quotes one name without need, and leaves another bare. A
 * spreadsheet quotes all names, or just those that need it.
 *
 * <p>The row itself cannot say so. Any other spelling of it means something else, here or to other
 * programs, to which the mark means nothing.
 */
public final class NullRowMarker {
  /** Some writer quotes a name for any of these. */
  private static final CharMatcher SPECIAL = CharMatcher.anyOf("\"\r\n,;\t|\uFEFF");

  private NullRowMarker() {}

  /** The header's fields with the mark, unless fewer than two of them are bare. */
  public static Optional<List<String>> addTo(List<String> fields) {
    int[] bare =
        IntStream.range(0, fields.size()).filter(at -> !fields.get(at).startsWith("\"")).toArray();
    if (bare.length < 2) {
      return Optional.empty();
    }
    List<String> marked = new ArrayList<>(fields);
    marked.set(bare[0], '"' + fields.get(bare[0]) + '"');
    return Optional.of(marked);
  }

  static boolean isIn(CsvSample sample) {
    if (sample.rows().isEmpty()) {
      return false;
    }
    CsvRow header = sample.rows().get(0);
    return header.bare(0).findAny().isPresent()
        && header.quoted().stream()
            .mapToObj(header.fields()::get)
            .anyMatch(name -> needsNoQuotes(name, sample.dialect()));
  }

  private static boolean needsNoQuotes(String name, CsvDialect dialect) {
    return !name.isEmpty()
        && name.equals(name.strip())
        && SPECIAL.matchesNoneOf(name)
        && name.indexOf(dialect.delimiter()) < 0;
  }
}
