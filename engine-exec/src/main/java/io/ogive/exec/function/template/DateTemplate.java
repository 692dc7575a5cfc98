package io.ogive.exec.function.template;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A template for dates and times. */
public final class DateTemplate {
  private static final ImmutableList<String> UNSUPPORTED =
      ImmutableList.of("RM", "Y,YYY", "A.M.", "P.M.", "A.D.", "B.C.", "FX", "TM");

  /**
   * A field, or else one character of plain text.
   *
   * @param spelling as written, which for a field of words gives their case
   * @param unpadded whether FM came before it
   * @param suffix TH, th or nothing
   */
  record Part(@Nullable DateField field, String spelling, boolean unpadded, String suffix) {}

  private final List<Part> parts = new ArrayList<>();

  /** Reads a template; one for times of day may have no field of a date. */
  public DateTemplate(String template, boolean timeOnly) {
    boolean quoted = false;
    for (int at = 0; at < template.length(); ) {
      int end = quoted ? at : addField(template, at, timeOnly);
      if (end > at) {
        at = end;
      } else if (template.charAt(at) == '"') {
        quoted = !quoted;
        at++;
      } else {
        boolean escaped =
            template.startsWith(quoted ? "\\" : "\\\"", at) && at + 1 < template.length();
        String character = Character.toString(template.codePointAt(escaped ? ++at : at));
        parts.add(new Part(null, character, false, ""));
        at += character.length();
      }
    }
  }

  /** Adds the field that begins at a position, if one does, and returns where it ends. */
  private int addField(String template, int from, boolean timeOnly) {
    boolean unpadded = spells(template, from, "FM");
    int at = unpadded ? from + 2 : from;
    for (String pattern : UNSUPPORTED) {
      if (spells(template, at, pattern)) {
        throw OgiveException.notSupported("the template pattern " + pattern);
      }
    }
    for (DateField field : DateField.values()) {
      String name = field.name();
      boolean capitalised =
          name.length() > 1
              && field.width > 0
              && !field.words().isEmpty()
              && template.startsWith(name.charAt(0) + Ascii.toLowerCase(name.substring(1)), at);
      if (capitalised || spells(template, at, name)) {
        if (timeOnly && !field.isOfTime()) {
          throw new OgiveException(ErrorCode.INVALID_DATETIME, "a TIME has no " + name);
        }
        int end = at + name.length();
        String suffix = spells(template, end, "TH") ? template.substring(end, end + 2) : "";
        parts.add(new Part(field, template.substring(at, end), unpadded, suffix));
        return end + suffix.length();
      }
    }
    return at;
  }

  private static boolean spells(String template, int at, String name) {
    return template.startsWith(name, at) || template.startsWith(Ascii.toLowerCase(name), at);
  }

  /** Writes an instant in a zone, or else a TIMESTAMP or a TIME. */
  public String format(long micros, @Nullable Zone zone) {
    long offset = zone == null ? 0 : zone.offsetAt(micros);
    LocalDateTime moment = Values.toDateTime(micros + offset);
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      DateField field = part.field();
      if (field == null) {
        text.append(part.spelling());
      } else if (field == DateField.TZ) {
        text.append(zone == null ? "" : abbreviation(zone, micros, part.spelling()));
      } else if (field.isOfZone()) {
        String written = ValueFormat.offset(offset) + ":00";
        text.append(
            field == DateField.OF
                ? ValueFormat.offset(offset)
                : field == DateField.TZH ? written.substring(0, 3) : written.substring(4, 6));
      } else if (field.words().isEmpty()) {
        int value = field.of(moment);
        int width = part.unpadded() && !field.isFraction() ? 0 : field.width;
        text.append(Strings.padStart(Integer.toString(value), width, '0'));
        if (!part.suffix().isEmpty()) {
          text.append(inCaseOf(part.suffix(), ordinalSuffix(value)));
        }
      } else {
        String word = abbreviated(field, field.words().get(field.of(moment) - 1));
        text.append(
            Strings.padEnd(
                inCaseOf(part.spelling(), word), part.unpadded() ? 0 : field.width, ' '));
      }
    }
    return text.toString();
  }

  private static String abbreviation(Zone zone, long instant, String spelling) {
    return inCaseOf(
        spelling,
        zone.isUtc()
            ? "UTC"
            : java.time.format.DateTimeFormatter.ofPattern("z", Locale.US)
                .format(zone.at(instant)));
  }

  /**
   * The instant that the text spells, at its own offset or else in the zone. With no zone, an
   * offset is ignored.
   */
  public long parse(String text, @Nullable Zone zone) {
    return new DateReader(text).read(parts, zone);
  }

  static String abbreviated(DateField field, String word) {
    return field == DateField.MON || field == DateField.DY ? word.substring(0, field.width) : word;
  }

  private static String inCaseOf(String spelling, String word) {
    if (Ascii.isLowerCase(spelling.charAt(0))) {
      return Ascii.toLowerCase(word);
    }
    return Ascii.isLowerCase(spelling.charAt(1)) ? word : Ascii.toUpperCase(word);
  }

  private static String ordinalSuffix(int value) {
    return switch (value / 10 % 10 == 1 ? 0 : value % 10) {
      case 1 -> "st";
      case 2 -> "nd";
      case 3 -> "rd";
      default -> "th";
    };
  }
}
