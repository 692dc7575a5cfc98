package io.ogive.formats.csv.read;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A record as text, for the detection to look at.
 *
 * @param quoted the positions of the fields that had quotes
 * @param offset where it starts in the file's text
 * @param followsGap whether a blank row comes before it
 */
public record CsvRow(List<String> fields, BitSet quoted, long offset, boolean followsGap) {
  public int width() {
    return fields.size();
  }

  /** The fields that are not blank. */
  public List<String> filled() {
    return fields.stream().filter(field -> !field.isBlank()).toList();
  }

  /** The fields from a position on that are neither blank nor quoted. */
  public Stream<String> bare(int from) {
    return IntStream.range(from, width())
        .filter(at -> !quoted.get(at))
        .mapToObj(fields::get)
        .filter(field -> !field.isBlank());
  }

  /** Whether it has so many fields and then a final delimiter. */
  public boolean endsWithDelimiterAfter(int columns) {
    return width() == columns + 1 && fields.get(columns).isEmpty();
  }

  /** Whether it could be a record of the table that has this header. */
  public boolean fitsUnder(CsvRow header) {
    return width() == header.width()
        || endsWithDelimiterAfter(header.width())
        || header.endsWithDelimiterAfter(width());
  }
}
