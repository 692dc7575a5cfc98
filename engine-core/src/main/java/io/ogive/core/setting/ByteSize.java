package io.ogive.core.setting;

import com.google.common.collect.ImmutableList;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An amount of memory. As in PostgreSQL, a kB is 1,024 bytes. */
public record ByteSize(long bytes) {
  private static final ImmutableList<String> UNITS = ImmutableList.of("B", "kB", "MB", "GB", "TB");
  private static final Pattern SYNTAX =
      Pattern.compile("(\\d{1,15}(?:\\.\\d{1,15})?) *(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);

  /** Reads a size such as {@code 256MB} or {@code 1.5 GiB}. */
  public static Optional<ByteSize> parse(String text) {
    Matcher size = SYNTAX.matcher(text.strip());
    if (!size.matches()) {
      return Optional.empty();
    }
    String unit = size.group(2);
    int power = unit == null ? 0 : 1 + "kmgt".indexOf(unit.toLowerCase(Locale.ROOT));
    return Optional.of(
        new ByteSize((long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power)));
  }

  /** Three digits or so, for people. */
  public String rounded() {
    int power = Math.min(UNITS.size() - 1, (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    double amount = Math.scalb((double) bytes, -10 * power);
    return power == 0 || amount >= 100
        ? Math.round(amount) + UNITS.get(power)
        : String.format(Locale.ROOT, "%.1f%s", amount, UNITS.get(power));
  }

  /** The exact size, in the largest unit that divides it. */
  @Override
  public String toString() {
    int power = bytes == 0 ? 0 : Math.min(UNITS.size() - 1, Long.numberOfTrailingZeros(bytes) / 10);
    return (bytes >> (10 * power)) + UNITS.get(power);
  }
}
