package io.ogive.exec.csv;

import io.ogive.core.type.Type;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a column are read.
 *
 * @param respeller makes one for each thread; null if the values are in the plain spelling
 * @param notice is put into words only if it is shown, since finding its line takes a pass
 */
record Reading(
    Type type, @Nullable Supplier<Respeller> respeller, Optional<Supplier<String>> notice) {
  static Reading plain(Type type) {
    return new Reading(type, null, Optional.empty());
  }
}
