package io.ogive.formats.csv.detect;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.Zone;
import io.ogive.formats.csv.read.ByteSearch;
import io.ogive.formats.csv.read.CharsetDetector;
import io.ogive.formats.csv.read.CsvDialect;
import io.ogive.formats.files.FileFormat;
import io.ogive.formats.files.FileOptions;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the user has said about a file, checked. Whatever is missing here is detected. */
public final class CsvOptions {
  static final String DELIMITER = "delimiter";
  static final String HEADER = "header";
  static final String SKIP = "skip";
  static final String TRIM = "trim";
  public static final String TRAILING_DELIMITER = "trailing_delimiter";
  static final String NULL = "null";
  static final String KEEP_EMPTY_ROWS = "keep_empty_rows";
  public static final String TYPES = "types";
  public static final String ALL_TEXT = "all_text";
  private static final String ENCODING = "encoding";
  private static final String QUOTE = "quote";
  private static final String ESCAPE = "escape";
  private static final String DECIMAL = "decimal_separator";
  private static final String THOUSANDS = "thousands_separator";
  private static final String DATE_FORMAT = "date_format";
  private static final String TIMESTAMP_FORMAT = "timestamp_format";

  private final Map<String, String> given;
  private final CsvDialect dialect;
  private final List<NumberStyle> numberStyles;
  private final Optional<DateFormat> dateFormat;
  private final Optional<DateFormat> timestampFormat;
  private final Map<String, Type> types;

  public CsvOptions(Map<String, String> given) {
    new FileOptions(given)
        .allowOnly(
            "CSV",
            ENCODING,
            DELIMITER,
            QUOTE,
            ESCAPE,
            HEADER,
            SKIP,
            NULL,
            TRIM,
            KEEP_EMPTY_ROWS,
            TRAILING_DELIMITER,
            DECIMAL,
            THOUSANDS,
            DATE_FORMAT,
            TIMESTAMP_FORMAT,
            TYPES,
            ALL_TEXT);
    this.given = Map.copyOf(given);
    dialect = readDialect();
    numberStyles = NumberStyle.allowedBy(text(DECIMAL), text(THOUSANDS));
    dateFormat = text(DATE_FORMAT).map(DateFormat::of);
    timestampFormat = text(TIMESTAMP_FORMAT).map(DateFormat::of);
    types = text(TYPES).map(TypesOption::parse).orElse(Map.of());
  }

  private CsvDialect readDialect() {
    String quoteText = text(QUOTE).orElse("\"");
    String escapeText = text(ESCAPE).orElse("");
    int quote = quoteText.isEmpty() ? CsvDialect.NONE : character(QUOTE, quoteText);
    int escape = escapeText.isEmpty() ? quote : character(ESCAPE, escapeText);
    byte delimiter = character(DELIMITER, text(DELIMITER).orElse(","));
    if (delimiter == quote || delimiter == escape) {
      throw invalid("the delimiter must differ from the quote and the escape");
    }
    Long skip = Longs.tryParse(text(SKIP).orElse("0"));
    if (skip == null || skip < 0) {
      throw invalid("skip must be a number of lines, not '" + given.get(SKIP) + "'").about(SKIP);
    }
    return new CsvDialect(
        delimiter,
        quote,
        escape,
        text(NULL).orElse(""),
        false,
        flag(KEEP_EMPTY_ROWS).orElse(false),
        flag(TRIM).orElse(false),
        skip,
        false);
  }

  /** The options as they were given, and the format. */
  public Map<String, String> withFormat() {
    Map<String, String> all = new HashMap<>(given);
    all.putIfAbsent(FileFormat.OPTION, "csv");
    return Map.copyOf(all);
  }

  public Optional<Zone> zone() {
    return new FileOptions(given).zone();
  }

  public boolean has(String option) {
    return given.containsKey(option);
  }

  boolean namesTabSeparatedFormat() {
    return FileFormat.of("", given) == FileFormat.TSV;
  }

  /** The dialect, with defaults for what is to be detected. */
  CsvDialect dialect() {
    return dialect;
  }

  public Optional<Charset> encoding() {
    try {
      return text(ENCODING)
          .map(
              name ->
                  Ascii.equalsIgnoreCase(name, "win1252")
                      ? CharsetDetector.WINDOWS_1252
                      : Charset.forName(name));
    } catch (IllegalArgumentException failure) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT,
          "unknown encoding '"
              + given.get(ENCODING)
              + "'; usual ones are utf-8, utf-16 and windows-1252",
          failure);
    }
  }

  /** The one or two ways in which numbers may be written; that with a decimal point comes first. */
  public List<NumberStyle> numberStyles() {
    return numberStyles;
  }

  /** The format that is given for a DATE or a TIMESTAMP. */
  public Optional<DateFormat> format(Type type) {
    return type.equals(Type.DATE) ? dateFormat : timestampFormat;
  }

  /** The order of day and month in either format, the type's own first. */
  Optional<DateOrder> dateOrder(Type type) {
    return format(type)
        .flatMap(DateFormat::order)
        .or(() -> dateFormat.flatMap(DateFormat::order))
        .or(() -> timestampFormat.flatMap(DateFormat::order));
  }

  /** The columns that the option {@code types} names. */
  public Set<String> typedColumns() {
    return types.keySet();
  }

  public Optional<Type> typeOf(String column) {
    return Optional.ofNullable(types.get(Names.key(column)))
        .or(() -> flag(ALL_TEXT).orElse(false) ? Optional.of(Type.VARCHAR) : Optional.empty());
  }

  Optional<Boolean> flag(String option) {
    return text(option).map(value -> new FileOptions(given).flag(option, false));
  }

  private Optional<String> text(String option) {
    return Optional.ofNullable(given.get(option));
  }

  private static byte character(String option, String value) {
    String text = value.equals("\\t") ? "\t" : value;
    if (text.length() != 1
        || text.charAt(0) > Ascii.MAX
        || ByteSearch.isLineEnd((byte) text.charAt(0))) {
      throw invalid(
              "the "
                  + option
                  + " must be one ASCII character other than a line end, not '"
                  + value
                  + "'")
          .about(option);
    }
    return (byte) text.charAt(0);
  }

  public static OgiveException invalid(String problem) {
    return new OgiveException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
