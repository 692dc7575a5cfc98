package io.ogive.core.setting;

import java.util.Optional;
import java.util.stream.Stream;

/** A value of {@code temp_file_limit}: a number of bytes, or one of the two constants. */
public record SpillLimit(long bytes) {
  /** Follows the free space of the disk. */
  public static final SpillLimit AUTO = new SpillLimit(-1);

  /** Spelt -1, as in PostgreSQL. */
  public static final SpillLimit NONE = new SpillLimit(Long.MAX_VALUE);

  static Optional<SpillLimit> parse(String text) {
    return Stream.of(AUTO, NONE)
        .filter(limit -> limit.toString().equalsIgnoreCase(text))
        .findFirst()
        .or(() -> ByteSize.parse(text).map(size -> new SpillLimit(size.bytes())));
  }

  @Override
  public String toString() {
    return equals(AUTO) ? "auto" : equals(NONE) ? "-1" : new ByteSize(bytes).toString();
  }
}
