package io.ogive.core.command;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What CREATE TYPE or ALTER TYPE does to an enum. */
public sealed interface EnumChange {
  /** Makes a new one. */
  record Create(List<String> labels) implements EnumChange {}

  /** Adds a label before or after another, or else at the end. */
  record AddValue(String label, boolean ifNotExists, @Nullable String neighbour, boolean after)
      implements EnumChange {}

  /** Gives a value another label. */
  record RenameValue(String label, String newLabel) implements EnumChange {}
}
