package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells titles and headers from data. */
final class HeaderDetector {
  /** An export's preamble is no longer than this, if a blank line ends it. */
  private static final int LONGEST_TITLE = 30;

  /** With no blank line below them, more rows than this are likelier a damaged table. */
  private static final int LONGEST_CLOSE_TITLE = 5;

  /** Two years in a row of data may be a start and an end. */
  private static final int FEWEST_YEARS = 3;

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final ColumnProfile classifier;
  private final String nullText;
  private final List<ColumnDefinition> expected;

  /** {@code expected} are the columns of the table that is being loaded, if one is. */
  HeaderDetector(CsvFile file, CsvOptions options, List<ColumnDefinition> expected) {
    this.classifier = new ColumnProfile(file, options, 0, true);
    this.nullText = options.dialect().nullText();
    this.expected = expected;
  }

  boolean isWord(String field) {
    return !isMissing(field) && classifier.isWord(field);
  }

  /** Whether it is a number, a date or the like. */
  boolean isValue(String field) {
    return !isMissing(field) && !classifier.isWord(field);
  }

  private boolean isMissing(String field) {
    return field.isBlank() || field.equals(nullText);
  }

  /** Whether the first of the rows names the columns. */
  boolean startWithHeader(List<CsvRow> rows) {
    if (rows.isEmpty()) {
      return false;
    }
    if (!expected.isEmpty()) {
      return namesExpectedColumns(rows.get(0));
    }
    // One "n/a" among numbers does not make the first row a header.
    return isLabels(rows.get(0))
        || aboveValues(rows, this::isWord) >= Math.max(1, aboveValues(rows, this::isValue));
  }

  /** Whether the first row has words above some columns of values, and values above others. */
  boolean isHeaderInDoubt(List<CsvRow> rows) {
    return !isLabels(rows.get(0)) && aboveValues(rows, this::isWord) > 0;
  }

  /** Whether the row has only words, or else words and a run of years. */
  private boolean isLabels(CsvRow row) {
    List<String> values = row.fields().stream().filter(this::isValue).map(String::strip).toList();
    boolean years =
        values.size() >= FEWEST_YEARS
            && values.size() < row.width()
            && values.stream().allMatch(value -> YEAR.matcher(value).matches());
    for (int at = 1; years && at < values.size(); at++) {
      years = Integer.parseInt(values.get(at)) == Integer.parseInt(values.get(at - 1)) + 1;
    }
    return values.isEmpty() || years;
  }

  /** How many of the first row's fields pass the test, and stand above a column of values. */
  private long aboveValues(List<CsvRow> rows, Predicate<String> test) {
    CsvRow top = rows.get(0);
    return IntStream.range(0, top.width())
        .filter(
            at -> test.test(top.fields().get(at)) && holdsValues(rows.subList(1, rows.size()), at))
        .count();
  }

  private boolean holdsValues(List<CsvRow> rows, int column) {
    List<String> fields =
        rows.stream()
            .filter(row -> column < row.width())
            .map(row -> row.fields().get(column))
            .toList();
    return fields.stream().noneMatch(this::isWord) && fields.stream().anyMatch(this::isValue);
  }

  /** The position in the row of each expected column's name, if it has them all. */
  Optional<List<Integer>> positionsByName(CsvRow row) {
    List<String> keys = names(row.fields()).stream().map(Names::key).toList();
    List<Integer> positions =
        expected.stream().map(column -> keys.indexOf(Names.key(column.name().strip()))).toList();
    boolean written =
        positions.stream().allMatch(at -> at >= 0 && !row.fields().get(at).isBlank())
            && Set.copyOf(positions).size() == positions.size();
    return expected.isEmpty() || !written ? Optional.empty() : Optional.of(positions);
  }

  /** One bad value is not evidence enough, or a faulty first row would be dropped in silence. */
  private boolean namesExpectedColumns(CsvRow row) {
    int named = 0;
    int typed = 0;
    int misfits = 0;
    for (int at = 0; at < Math.min(row.width(), expected.size()); at++) {
      String field = row.fields().get(at).trim();
      Type type = expected.get(at).type();
      named += Names.match(field, expected.get(at).name()) ? 1 : 0;
      if (type.kind() != TypeKind.VARCHAR) {
        byte[] bytes = field.getBytes(UTF_8);
        typed++;
        misfits +=
            isWord(field)
                    && Character.isLetter(field.charAt(0))
                    && !ColumnProfile.parses(type, bytes, 0, bytes.length)
                ? 1
                : 0;
      }
    }
    return positionsByName(row).isPresent() || (misfits == typed && misfits + named > 1);
  }

  /** How many of a file's first rows stand above its table. */
  int titleRows(List<CsvRow> rows) {
    if (!rows.isEmpty()
        && rows.get(0).width() == expected.size()
        && positionsByName(rows.get(0)).isPresent()) {
      return 0;
    }
    for (int count = 1; count < Math.min(rows.size(), LONGEST_TITLE + 1); count++) {
      if (isTitle(rows.subList(0, count), rows.subList(count, rows.size()))) {
        return count;
      }
    }
    return 0;
  }

  private boolean isTitle(List<CsvRow> above, List<CsvRow> table) {
    CsvRow top = table.get(0);
    if (top.width() == 1) {
      return top.followsGap()
          && above.size() == 1
          && isLabels(above.get(0))
          && table.stream().allMatch(row -> row.width() == 1)
          && aboveValues(table, this::isWord) > 0;
    }
    if ((above.size() > LONGEST_CLOSE_TITLE && !top.followsGap())
        || !above.stream().allMatch(row -> standsApart(row, top))
        || 2 * table.stream().filter(row -> row.fitsUnder(top)).count() <= table.size()) {
      return false;
    }
    boolean labels = isLabels(top);
    if (positionsByName(top).isPresent() || (labels && aboveValues(table, this::isWord) > 0)) {
      return true;
    }
    // Nothing marks the row as a header, so the title must be plainly one.
    boolean lines =
        above.stream().allMatch(row -> row.filled().size() == 1 && isWord(row.fields().get(0)));
    boolean narrower = above.stream().noneMatch(row -> row.fitsUnder(top) && row.width() > 1);
    if (top.followsGap()) {
      return labels ? lines || narrower : lines && (narrower || top.width() > 2);
    }
    // Under the header of one column, "Smith, Ann" and "1 High Street, Bath, UK" are values.
    boolean prose =
        top.width() == 2 || top.fields().stream().anyMatch(field -> field.startsWith(" "));
    return lines && labels && !prose && top.filled().size() == top.width() && table.size() > 1;
  }

  private static boolean standsApart(CsvRow row, CsvRow top) {
    return !row.fitsUnder(top)
        || row.filled().size() < top.filled().size()
        || row.fields().get(0).endsWith(":");
  }

  /** Names the unnamed by position, and numbers repeated names. */
  static List<String> names(List<String> header) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String field : header) {
      String base = field.isBlank() ? "column" + names.size() : field.strip();
      String name = base;
      for (int suffix = 1; !taken.add(Names.key(name)); suffix++) {
        name = base + "_" + suffix;
      }
      names.add(name);
    }
    return names;
  }
}
