package io.ogive.jdbc.result;

import io.ogive.core.error.Cancellation;

/**
 * What a statement's options ask of its result. For each number, 0 means no limit.
 *
 * @param fieldBytes the most bytes of UTF-8 to give of a VARCHAR
 */
public record ReadLimits(long rows, int fieldBytes, int fetchSize, QueryTimeout time) {
  static ReadLimits none() {
    return new ReadLimits(0, 0, 0, new QueryTimeout(new Cancellation(), 0));
  }
}
