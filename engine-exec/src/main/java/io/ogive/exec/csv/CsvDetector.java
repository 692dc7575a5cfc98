package io.ogive.exec.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out whatever the options leave open about a file. */
final class CsvDetector {
  /** The delimiters that are detected, likeliest first. */
  private static final String DELIMITERS = ",\t;|";

  private final CsvFile file;
  private final Map<String, String> options;
  private final Dialect given;

  CsvDetector(CsvFile file, Map<String, String> options) {
    this.file = file;
    this.options = options;
    this.given = Dialect.of(options);
  }

  /** Finds the dialect and the columns, by reading the whole file. */
  FileSource describe() {
    Sample sample = bestSample(Sample::isRegular);
    List<String> first = sample.first();
    if (first.isEmpty()) {
      throw new OgiveException(
          ErrorCode.BAD_FILE_FORMAT, "file '" + file.path() + "' is empty, so it has no columns");
    }
    if (first.size() > Limits.COLUMNS) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "file '%s' has more than the limit of %s columns".formatted(file.path(), Limits.COLUMNS));
    }
    try {
      return describe(sample, first);
    } catch (CsvFault fault) {
      throw file.locate(fault, List.of());
    }
  }

  private FileSource describe(Sample sample, List<String> first) {
    boolean firstEndsEmpty = first.size() > 1 && first.get(first.size() - 1).isEmpty();
    boolean trailing =
        options.containsKey(Dialect.TRAILING_DELIMITER)
            ? given.trailingDelimiter()
            : sample.endsRowsWithDelimiter(first.size());
    int columns = given.trailingDelimiter() && firstEndsEmpty ? first.size() - 1 : first.size();
    Dialect dialect = sample.dialect().withTrailingDelimiter(trailing);
    FileProfile body = FileProfile.ofBody(file, dialect, columns);
    List<ColumnProfile> top = FileProfile.ofFirstRecord(file, dialect, columns);
    boolean header =
        options.containsKey(Dialect.HEADER) ? given.header() : looksLikeHeader(top, body.columns());
    if (!header) {
      body.merge(top);
    }
    // A last column with neither name nor values is a final delimiter; so it is in dbgen's files.
    if (!trailing
        && !options.containsKey(Dialect.TRAILING_DELIMITER)
        && firstEndsEmpty
        && !body.columns().get(columns - 1).hasValues()
        && (header || dialect.delimiter() == '|')
        && dialect.nullText().isEmpty()) {
      dialect = dialect.withTrailingDelimiter(true);
      columns--;
    }
    List<String> names =
        names(header ? first.subList(0, columns) : Collections.nCopies(columns, ""));
    List<ColumnDefinition> definitions =
        IntStream.range(0, columns)
            .mapToObj(
                at -> new ColumnDefinition(names.get(at), body.columns().get(at).type(), true))
            .toList();
    return new FileSource(
        file.path(),
        dialect.withHeader(header).options(),
        definitions,
        body.rows() + (header ? 0 : 1));
  }

  /** Finds the dialect from the first records alone. */
  FileSource describe(List<ColumnDefinition> columns) {
    int count = columns.size();
    Sample sample =
        bestSample(
            each ->
                each.isRegular()
                    && (each.first().size() == count || each.endsRowsWithDelimiter(count)));
    boolean header =
        options.containsKey(Dialect.HEADER)
            ? given.header()
            : namesColumns(sample.first(), columns);
    boolean trailing =
        options.containsKey(Dialect.TRAILING_DELIMITER)
            ? given.trailingDelimiter()
            : sample.endsRowsWithDelimiter(count) && (header || sample.first().size() > count);
    long rows = file.estimatedBytes() * sample.records().size() / Math.max(1, sample.bytes());
    return new FileSource(
        file.path(),
        sample.dialect().withHeader(header).withTrailingDelimiter(trailing).options(),
        columns,
        rows);
  }

  /**
   * The sample of the delimiter that fits and gives the most columns. If none that splits the first
   * record fits, one is taken all the same, so that the error names the row that differs.
   */
  private Sample bestSample(Predicate<Sample> fits) {
    Comparator<Sample> merit =
        Comparator.<Sample, Boolean>comparing(
                sample -> sample.first().size() > 1 && fits.test(sample))
            .thenComparing(sample -> sample.first().size());
    Sample best =
        candidates()
            .map(dialect -> Sample.read(file, dialect))
            .reduce((one, other) -> merit.compare(other, one) > 0 ? other : one)
            .orElseThrow();
    if (best.records().isEmpty() && best.fault() != null) {
      throw file.locate(best.fault(), List.of());
    }
    return best;
  }

  private Stream<Dialect> candidates() {
    if (options.containsKey(Dialect.DELIMITER)) {
      return Stream.of(given);
    }
    boolean tabs =
        file.hasExtension(Dialect.TSV)
            || Ascii.equalsIgnoreCase(options.getOrDefault(Dialect.FORMAT, ""), Dialect.TSV);
    return (tabs ? "\t" : DELIMITERS)
        .chars()
        .filter(delimiter -> delimiter != given.quote() && delimiter != given.escape())
        .mapToObj(delimiter -> given.withDelimiter((byte) delimiter));
  }

  /** A word above a column of numbers or dates is a header. Failing that, so are words alone. */
  private static boolean looksLikeHeader(List<ColumnProfile> top, List<ColumnProfile> body) {
    boolean wordAboveValues =
        IntStream.range(0, top.size())
            .anyMatch(
                at ->
                    top.get(at).hasWords() && body.get(at).hasValues() && !body.get(at).hasWords());
    return wordAboveValues
        || top.stream().allMatch(field -> field.hasWords() || !field.hasValues());
  }

  /**
   * Whether a record is a header for the columns. One bad value is not evidence enough, or a faulty
   * first row would be dropped in silence.
   */
  private static boolean namesColumns(List<String> fields, List<ColumnDefinition> columns) {
    int named = 0;
    int typed = 0;
    int misfits = 0;
    for (int at = 0; at < Math.min(fields.size(), columns.size()); at++) {
      String field = fields.get(at).trim();
      Type type = columns.get(at).type();
      named += Names.match(field, columns.get(at).name()) ? 1 : 0;
      if (type.kind() != TypeKind.VARCHAR) {
        byte[] bytes = field.getBytes(UTF_8);
        typed++;
        misfits +=
            !field.isEmpty()
                    && Character.isLetter(field.charAt(0))
                    && !ColumnProfile.parses(type, bytes, 0, bytes.length)
                ? 1
                : 0;
      }
    }
    return named == columns.size() || (typed > 0 && misfits == typed && misfits + named > 1);
  }

  /** Names the unnamed by position, and numbers repeated names. */
  private static List<String> names(List<String> header) {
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
