package io.ogive.optimizer.sql.ast;

import java.util.List;

/** A type as it was written, such as {@code numeric(9, 2)}. */
public record TypeName(Identifier name, List<Integer> sizes) {}
