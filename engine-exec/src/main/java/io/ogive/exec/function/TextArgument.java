package io.ogive.exec.function;

import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a text argument means, worked out again only when it changes: for a literal, just once. */
public final class TextArgument<T> {
  private final Function<String, T> interpret;
  private @Nullable TextEntries entries;
  private int code;
  private @Nullable T meaning;

  public TextArgument(Function<String, T> interpret) {
    this.interpret = interpret;
  }

  @SuppressWarnings("ReferenceEquality") // Stable entries are recognised by identity.
  public T at(TextVector text, int row) {
    if (meaning == null || text.entries() != entries || text.codes()[row] != code) {
      meaning = interpret.apply(text.entries().get(text.codes()[row]));
      code = text.codes()[row];
      entries = text.entries().stable() ? text.entries() : null;
    }
    return meaning;
  }
}
