package io.ogive.exec.csv;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import java.util.List;
import java.util.Map;

/**
 * How a file is written. Its three special characters are ASCII.
 *
 * @param quote {@link #NONE} if no field is quoted
 * @param escape what precedes a quote within quotes; usually another quote
 * @param nullText the unquoted spelling of NULL
 * @param trailingDelimiter whether the last field of every row is followed by a delimiter too
 */
record Dialect(
    byte delimiter,
    int quote,
    int escape,
    String nullText,
    boolean header,
    boolean trailingDelimiter) {
  /** Equal to no byte. */
  static final int NONE = 256;

  static final String CSV = "csv";
  static final String TSV = "tsv";
  static final String FORMAT = "format";
  static final String DELIMITER = "delimiter";
  static final String HEADER = "header";
  static final String TRAILING_DELIMITER = "trailing_delimiter";
  private static final String QUOTE = "quote";
  private static final String ESCAPE = "escape";
  private static final String NULL = "null";
  private static final List<String> OPTIONS =
      List.of(FORMAT, DELIMITER, HEADER, QUOTE, ESCAPE, NULL, TRAILING_DELIMITER);

  /** Checks the options, and takes defaults for those that are missing. */
  static Dialect of(Map<String, String> options) {
    for (String name : options.keySet()) {
      if (!OPTIONS.contains(name)) {
        throw invalid(
            "CSV has no option "
                + Names.quote(name)
                + "; its options are "
                + String.join(", ", OPTIONS));
      }
    }
    String quoteText = options.getOrDefault(QUOTE, "\"");
    String escapeText = options.getOrDefault(ESCAPE, "");
    int quote = quoteText.isEmpty() ? NONE : character(QUOTE, quoteText);
    int escape = escapeText.isEmpty() ? quote : character(ESCAPE, escapeText);
    byte delimiter = character(DELIMITER, options.getOrDefault(DELIMITER, ","));
    if (delimiter == quote || delimiter == escape) {
      throw invalid("the delimiter must differ from the quote and the escape");
    }
    return new Dialect(
        delimiter,
        quote,
        escape,
        options.getOrDefault(NULL, ""),
        flag(options, HEADER),
        flag(options, TRAILING_DELIMITER));
  }

  /** The options from which {@link #of} makes this dialect. */
  Map<String, String> options() {
    return Map.of(
        FORMAT,
        CSV,
        DELIMITER,
        text(delimiter),
        QUOTE,
        text(quote),
        ESCAPE,
        text(escape),
        NULL,
        nullText,
        HEADER,
        String.valueOf(header),
        TRAILING_DELIMITER,
        String.valueOf(trailingDelimiter));
  }

  Dialect withDelimiter(byte other) {
    return new Dialect(other, quote, escape, nullText, header, trailingDelimiter);
  }

  Dialect withHeader(boolean present) {
    return new Dialect(delimiter, quote, escape, nullText, present, trailingDelimiter);
  }

  Dialect withTrailingDelimiter(boolean present) {
    return new Dialect(delimiter, quote, escape, nullText, header, present);
  }

  /** The quote that ends the field opened at a position, or -1 if none does before {@code end}. */
  int closingQuote(byte[] bytes, int opening, int end) {
    int at = opening + 1;
    while (true) {
      at = ByteSearch.find(bytes, at, end, (byte) quote, (byte) escape);
      if (at == end) {
        return -1;
      }
      if (isEscape(bytes, at, end)) {
        at += 2;
      } else if (bytes[at] == quote) {
        return at;
      } else {
        at++;
      }
    }
  }

  /** Whether the byte, which is within quotes, makes the next one an ordinary character. */
  boolean isEscape(byte[] bytes, int at, int end) {
    return bytes[at] == escape
        && at + 1 < end
        && (bytes[at + 1] == quote || bytes[at + 1] == escape);
  }

  private static String text(int character) {
    return character == NONE ? "" : Character.toString(character);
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
              + "'");
    }
    return (byte) text.charAt(0);
  }

  private static boolean flag(Map<String, String> options, String option) {
    try {
      return ValueParser.parse(Type.BOOLEAN, options.getOrDefault(option, "false")).equals(1L);
    } catch (OgiveException failure) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT,
          option + " must be true or false, not '" + options.get(option) + "'",
          failure);
    }
  }

  private static OgiveException invalid(String problem) {
    return new OgiveException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
