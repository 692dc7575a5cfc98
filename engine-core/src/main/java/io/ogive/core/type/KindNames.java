package io.ogive.core.type;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a kind is called.
 *
 * @param sql in messages, plans and DDL
 * @param accepted in SQL text, in lower case
 * @param standard in {@code information_schema}, as PostgreSQL has it
 * @param storageTag in database files, so it never changes
 */
public record KindNames(String sql, List<String> accepted, String standard, String storageTag) {
  /** The names of a kind that is called the same everywhere, and has these aliases in SQL text. */
  static KindNames of(String sql, String... aliases) {
    String lower = Ascii.toLowerCase(sql);
    return new KindNames(
        sql, Stream.concat(Stream.of(lower), Stream.of(aliases)).toList(), lower, sql);
  }

  KindNames standard(String name) {
    return new KindNames(sql, accepted, name, storageTag);
  }
}
