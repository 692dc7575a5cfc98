package io.ogive.formats.csv.read;

import io.ogive.core.type.Type;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a column are read.
 *
 * @param normalizer makes one for each thread; null if the values are in the plain spelling
 * @param notice is put into words only if it is shown, since finding its line takes a pass
 */
public record ColumnFormat(
    Type type, @Nullable Supplier<ValueNormalizer> normalizer, Optional<Supplier<String>> notice) {
  public static ColumnFormat plain(Type type) {
    return new ColumnFormat(type, null, Optional.empty());
  }
}
