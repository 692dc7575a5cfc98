package io.ogive.core.text;

import io.ogive.core.type.ValueFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells one result as text, piece by piece: its start, each row in turn, and its end. */
public interface RowFormatter {
  String start();

  /** Takes each value as {@link ValueFormat#format} spells it, or null for NULL. */
  String row(List<@Nullable String> cells);

  String end();
}
