package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.formats.csv.read.CsvDialect;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvRow;
import io.ogive.formats.csv.read.CsvTable;
import io.ogive.formats.csv.read.ExampleValue;
import io.ogive.formats.files.FileFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the dialect, the title and the header in a file's first records, where no option gives
 * them.
 */
public final class DialectSniffer {
  /** The delimiters that are detected, likeliest first. */
  private static final String DELIMITERS = ",\t;|";

  /** A first line by which a file tells Excel its delimiter. */
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)(\"?)sep=([\\t -/:-@^|~])\\1\\2*+ *(?:[\\r\\n]|$)");

  /** More than such a line takes, even when a spreadsheet has padded it with delimiters. */
  private static final int SEPARATOR_LINE_BYTES = 512;

  private final CsvFile file;
  private final CsvOptions options;
  private final List<ColumnDefinition> expected;
  private final HeaderDetector headings;
  private final CsvSample sample;

  /** {@code expected} are the columns of the table that is being loaded, if one is. */
  public DialectSniffer(CsvFile file, CsvOptions options, List<ColumnDefinition> expected) {
    this.file = file;
    this.options = options;
    this.expected = expected;
    this.headings = new HeaderDetector(file, options, expected);
    this.sample = bestSample();
    if (sample.rows().isEmpty() && sample.fault() != null) {
      throw file.locate(sample.fault(), List.of());
    }
  }

  /** The field that holds each expected column, if the header has all of their names. */
  public Optional<List<Integer>> fieldsByName() {
    return hasHeader() && !sample.rows().isEmpty()
        ? headings.positionsByName(sample.rows().get(0))
        : Optional.empty();
  }

  private boolean hasHeader() {
    return options.flag(CsvOptions.HEADER).orElseGet(() -> headings.startWithHeader(sample.rows()));
  }

  public CsvTable table() {
    List<String> top = sample.first();
    boolean header = hasHeader();
    boolean byPosition = !expected.isEmpty() && fieldsByName().isEmpty();
    int width = byPosition ? expected.size() : ownWidth(header);
    boolean trailing =
        options
            .flag(CsvOptions.TRAILING_DELIMITER)
            .orElseGet(() -> sample.endsRowsWithDelimiter(width) && (header || top.size() > width));
    List<String> names =
        byPosition
            ? expected.stream().map(ColumnDefinition::name).toList()
            : HeaderDetector.names(header ? top.subList(0, width) : Collections.nCopies(width, ""));
    // A program that quotes every field has no other way to write a gap than "".
    boolean quotesNulls =
        !options.has(CsvOptions.NULL)
            && sample.rows().size() > 1
            && width > 1
            && sample.rows().stream().allMatch(row -> row.quoted().cardinality() == row.width());
    CsvDialect dialect =
        sample
            .dialect()
            .withTrailingDelimiter(trailing)
            .withGaps(
                quotesNulls,
                options
                    .flag(CsvOptions.KEEP_EMPTY_ROWS)
                    .orElse(width == 1 || (header && NullRowMarker.isIn(sample))))
            .skipping(
                sample.title().isEmpty()
                    ? sample.dialect().skip()
                    : file.lineAt(sample.rows().get(0).offset()) - 1);
    long rows = file.estimatedBytes() * sample.rows().size() / Math.max(1, sample.bytes());
    return new CsvTable(file, dialect, header, top, names, rows, notices(dialect, header));
  }

  private List<String> notices(CsvDialect dialect, boolean header) {
    List<String> notices = new ArrayList<>();
    if (!sample.title().isEmpty()) {
      String title = ExampleValue.shown(String.join(" ", sample.title().get(0).filled()));
      notices.add(
          file.notice(
              "the table starts on line %s, and the title above it, %s, is skipped; the option skip overrides that"
                  .formatted(dialect.skip() + 1, title)));
    }
    if (dialect.trims() && !options.has(CsvOptions.TRIM)) {
      notices.add(file.notice("the spaces around its values are dropped; trim = false keeps them"));
    }
    if (dialect.quotesNulls()
        && sample.body().stream().anyMatch(row -> row.fields().contains(""))) {
      notices.add(
          file.notice(
              "every field is quoted, so \"\" is read as NULL; null = '' makes it empty text"));
    }
    if (expected.isEmpty()
        && !options.has(CsvOptions.HEADER)
        && headings.isHeaderInDoubt(sample.rows())) {
      notices.add(
          file.notice(
              "its first row is taken for "
                  + (header ? "a header" : "data")
                  + "; the option header overrides that"));
    }
    return notices;
  }

  /** The fields of the first record, without an empty last one that is only a final delimiter. */
  private int ownWidth(boolean header) {
    int width = sample.first().size();
    if (width == 0) {
      throw new OgiveException(
          ErrorCode.BAD_FILE_FORMAT, "file '" + file.path() + "' is empty, so it has no columns");
    }
    if (width > Limits.COLUMNS) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "file '%s' has more than the limit of %s columns".formatted(file.path(), Limits.COLUMNS));
    }
    boolean endsEmpty = width > 1 && sample.rows().get(0).endsWithDelimiterAfter(width - 1);
    boolean onlyInHeader =
        header && sample.body().stream().allMatch(row -> row.width() == width - 1);
    return endsEmpty && (onlyInHeader || options.flag(CsvOptions.TRAILING_DELIMITER).orElse(false))
        ? width - 1
        : width;
  }

  /**
   * Of the delimiters that fit, the one that leaves the most numbers and dates whole. If none fits,
   * one that splits the rows is taken all the same, so that the error names the row that differs.
   */
  private CsvSample bestSample() {
    boolean namedForTabs = FileFormat.of(file.path(), Map.of()) == FileFormat.TSV;
    Predicate<CsvSample> promised = each -> namedForTabs && each.dialect().delimiter() == '\t';
    Comparator<CsvSample> merit =
        Comparator.<CsvSample, Boolean>comparing(
                each -> promised.test(each) && each.first().size() > 1)
            .thenComparing(this::fits)
            .thenComparing(promised::test)
            .thenComparing(each -> fits(each) ? shareOfValues(each) : 0)
            .thenComparing(each -> fits(each) && each.title().isEmpty())
            .thenComparing(each -> each.first().size())
            .thenComparing(CsvSample::splitsMostAlike);
    return candidates()
        .map(this::read)
        .reduce((one, other) -> merit.compare(other, one) > 0 ? other : one)
        .orElseThrow();
  }

  private boolean fits(CsvSample each) {
    int width = each.first().size();
    if (width == 0 || !each.isRegular()) {
      return false;
    }
    if (width == 1) {
      // One column of numbers with decimal commas.
      return CharMatcher.anyOf(DELIMITERS).matchesNoneOf(each.first().get(0))
          && shareOfValues(each) == 1
          && expected.size() <= 1;
    }
    return expected.isEmpty()
        || width == expected.size()
        || each.endsRowsWithDelimiter(expected.size())
        || headings.positionsByName(each.rows().get(0)).isPresent();
  }

  private double shareOfValues(CsvSample each) {
    return each.body().stream()
        .flatMap(row -> row.filled().stream())
        .mapToInt(field -> headings.isWord(field) ? 0 : 1)
        .average()
        .orElse(0);
  }

  private Stream<CsvDialect> candidates() {
    Optional<String> declared = declaredDelimiter();
    CsvDialect given =
        declared.isPresent() && !options.has(CsvOptions.SKIP)
            ? options.dialect().skipping(1)
            : options.dialect();
    if (options.has(CsvOptions.DELIMITER)) {
      return Stream.of(given);
    }
    List<CsvDialect> found =
        declared
            .orElse(options.namesTabSeparatedFormat() ? "\t" : DELIMITERS)
            .chars()
            .filter(delimiter -> delimiter != given.quote() && delimiter != given.escape())
            .mapToObj(delimiter -> given.withDelimiter((byte) delimiter))
            .toList();
    return found.isEmpty() ? Stream.of(given) : found.stream();
  }

  private Optional<String> declaredDelimiter() {
    try (InputStream text = file.open()) {
      Matcher line =
          SEPARATOR_LINE.matcher(new String(text.readNBytes(SEPARATOR_LINE_BYTES), UTF_8));
      return line.lookingAt() ? Optional.of(line.group(2)) : Optional.empty();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  /** Reads a sample as it is, and without padding if that is what it has. */
  private CsvSample read(CsvDialect dialect) {
    CsvSample exact = withoutTitle(CsvSample.read(file, dialect));
    boolean padded = !options.has(CsvOptions.TRIM) && isPadded(exact);
    if (options.has(CsvOptions.TRIM) || (!padded && exact.isRegular())) {
      return exact;
    }
    CsvSample trimmed = withoutTitle(CsvSample.read(file, dialect.trimming()));
    return padded || trimmed.isRegular() ? trimmed : exact;
  }

  private CsvSample withoutTitle(CsvSample whole) {
    boolean startIsGiven =
        options.has(CsvOptions.SKIP) || !options.flag(CsvOptions.HEADER).orElse(true);
    return startIsGiven ? whole : whole.withTitle(headings.titleRows(whole.rows()));
  }

  /**
   * A space is part of a value, and free text may well begin or end with one. It is padding if it
   * follows every delimiter, or stands beside a number or a column's name, or is never on one side
   * only.
   */
  private boolean isPadded(CsvSample each) {
    List<CsvRow> rows = each.rows();
    List<String> spaced =
        rows.stream().flatMap(row -> row.bare(0)).filter(DialectSniffer::isSpaced).toList();
    if (spaced.isEmpty()) {
      return false;
    }
    List<String> afterDelimiters = rows.stream().flatMap(row -> row.bare(1)).toList();
    if ((!afterDelimiters.isEmpty()
            && afterDelimiters.stream().allMatch(field -> field.startsWith(" ")))
        || spaced.stream().anyMatch(headings::isValue)) {
      return true;
    }
    return spaced.stream().allMatch(field -> field.startsWith(" ") && field.endsWith(" "))
        || (rows.get(0).bare(0).anyMatch(DialectSniffer::isSpaced)
            && options.flag(CsvOptions.HEADER).orElseGet(() -> headings.startWithHeader(rows)));
  }

  private static boolean isSpaced(String field) {
    return field.startsWith(" ") || field.endsWith(" ");
  }
}
