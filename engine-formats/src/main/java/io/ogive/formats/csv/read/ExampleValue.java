package io.ogive.formats.csv.read;

import com.google.common.base.Ascii;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A value that a message can point to. */
public record ExampleValue(String text, CsvFile file, long offset, int field) {
  /** Enough of a value to recognise it by. */
  private static final int CHARACTERS_SHOWN = 60;

  public static String shown(String text) {
    return "'" + Ascii.truncate(text, CHARACTERS_SHOWN, "...") + "'";
  }

  public static @Nullable ExampleValue earlier(
      @Nullable ExampleValue one, @Nullable ExampleValue other) {
    return one == null
            || (other != null && other.file.equals(one.file) && other.offset < one.offset)
        ? other
        : one;
  }

  public static ExampleValue later(ExampleValue one, ExampleValue other) {
    return other.offset > one.offset ? other : one;
  }

  /** An error that the value {@code problem}, as in "is ambiguous". */
  public OgiveException error(String column, String problem) {
    CsvFault fault =
        new CsvFault(ErrorCode.BAD_FILE_FORMAT, shown(text) + " " + problem, offset, field);
    return file.locate(fault, Collections.nCopies(field + 1, column));
  }

  /** A notice that ends with the value and its line, and then the advice. */
  public String notice(String finding, String advice) {
    return file.notice(finding + " " + shown(text) + " on line " + file.lineAt(offset) + advice);
  }
}
