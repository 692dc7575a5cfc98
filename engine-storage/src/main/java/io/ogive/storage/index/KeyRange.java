package io.ogive.storage.index;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys between two bounds. A bound is the boxed values of some leading columns, and stands for
 * every key that starts with them, so an inclusive one with no values bounds nothing. NULL is the
 * greatest value: {@code x > 5} runs from {@code [5]} to {@code [null]}, and includes neither.
 */
public record KeyRange(
    List<? extends @Nullable Object> low,
    boolean lowInclusive,
    List<? extends @Nullable Object> high,
    boolean highInclusive) {
  public static final KeyRange ALL = new KeyRange(List.of(), true, List.of(), true);
}
