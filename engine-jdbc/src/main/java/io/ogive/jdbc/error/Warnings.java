package io.ogive.jdbc.error;

import com.google.common.collect.ImmutableSet;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The warnings of a connection, statement or result set. Each message is kept once, so a loop does
 * not grow the chain, and as text, since most warnings are never read. Safe for many threads.
 */
public final class Warnings {
  /** The standard's SQLSTATE for a warning of no particular kind. */
  private static final String STATE = "01000";

  private volatile ImmutableSet<String> messages = ImmutableSet.of();

  /** The first of the messages, as handed out. Tools know a warning again by its identity. */
  private final List<SQLWarning> made = new ArrayList<>();

  public synchronized void add(String message) {
    if (!messages.contains(message)) {
      messages = ImmutableSet.<String>builder().addAll(messages).add(message).build();
    }
  }

  /** Replaces these warnings with the others, which are cleared. */
  public synchronized void takeFrom(Warnings others) {
    made.clear();
    messages = others.messages;
    others.clear();
  }

  public void clear() {
    // A result set clears at every row, and a volatile read costs less than a write.
    if (!messages.isEmpty()) {
      synchronized (this) {
        messages = ImmutableSet.of();
        made.clear();
      }
    }
  }

  /** The first warning, with the rest chained to it. */
  public synchronized @Nullable SQLWarning chain() {
    while (made.size() < messages.size()) {
      SQLWarning warning = new SQLWarning(messages.asList().get(made.size()), STATE);
      if (!made.isEmpty()) {
        made.get(made.size() - 1).setNextWarning(warning);
      }
      made.add(warning);
    }
    return made.isEmpty() ? null : made.get(0);
  }
}
