package io.ogive.optimizer.sql.ast;

import java.util.List;

/**
 * A type as it was written, such as {@code numeric(9, 2)} or {@code STRUCT(x INT)[]}.
 *
 * @param fields those of a struct
 * @param dimensions how many times it is made an array
 */
public record TypeName(Identifier name, List<Integer> sizes, List<Field> fields, int dimensions) {
  /** A field of a struct, whose name may be empty. */
  public record Field(String name, TypeName type) {}

  public TypeName(Identifier name, List<Integer> sizes) {
    this(name, sizes, List.of(), 0);
  }
}
