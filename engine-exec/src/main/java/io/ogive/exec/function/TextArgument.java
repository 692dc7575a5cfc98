package io.ogive.exec.function;

import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a text argument means, worked out just once for a literal, and once for each value of a
 * column that has few, such as the patterns of a join.
 */
public final class TextArgument<T> {
  private static final int SLOTS = 2048;
  private static final int MOST_KNOWN = SLOTS / 2;
  private static final int LONGEST_KNOWN = 1024;
  private static final int[] NO_SLOTS = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Known<T>(byte[] text, T meaning) {
    boolean isOf(byte[] bytes, int start, int end) {
      return Arrays.equals(text, 0, text.length, bytes, start, end);
    }
  }

  private final Function<String, T> interpret;
  private @Nullable TextEntries entries;
  private int code;
  private @Nullable Known<T> last;

  /** A hash table, which the collector may take, since a meaning can be a large automaton. */
  private SoftReference<@Nullable List<@Nullable Known<T>>> known = new SoftReference<>(null);

  private int knownCount;

  /** For the codes of {@link #entries}, one more than their slot in the table, or 0. */
  private int[] slotsByCode = NO_SLOTS;

  public TextArgument(Function<String, T> interpret) {
    this.interpret = interpret;
  }

  @SuppressWarnings("ReferenceEquality") // Stable entries are recognised by identity.
  public T at(TextVector text, int row) {
    if (last == null || text.entries() != entries || text.codes()[row] != code) {
      last = change(text, row);
    }
    return last.meaning();
  }

  @SuppressWarnings("ReferenceEquality") // Likewise.
  private Known<T> change(TextVector text, int row) {
    int next = text.codes()[row];
    boolean sameEntries = text.entries() == entries;
    if (!sameEntries) {
      entries = null;
      slotsByCode = NO_SLOTS;
    }
    List<@Nullable Known<T>> table = known.get();
    Known<T> found =
        table != null && next < slotsByCode.length && slotsByCode[next] > 0
            ? table.get(slotsByCode[next] - 1)
            : null;
    if (found == null) {
      found = lookUp(text, row, sameEntries);
    }
    code = next;
    entries = text.entries().stable() ? text.entries() : null;
    return found;
  }

  private Known<T> lookUp(TextVector text, int row, boolean sameEntries) {
    byte[] bytes = text.bytes();
    int start = text.start(row);
    int end = text.end(row);
    if (last == null || end - start > LONGEST_KNOWN) {
      return last != null && last.isOf(bytes, start, end) ? last : learn(bytes, start, end);
    }
    List<@Nullable Known<T>> table = known.get();
    if (table == null || knownCount == MOST_KNOWN) {
      table = new ArrayList<>(Collections.nCopies(SLOTS, null));
      known = new SoftReference<>(table);
      knownCount = 0;
      slotsByCode = NO_SLOTS;
    }
    for (int slot = (int) Hashing.ofText(bytes, start, end) & (SLOTS - 1);
        ;
        slot = (slot + 1) & (SLOTS - 1)) {
      Known<T> entry = table.get(slot);
      if (entry == null) {
        entry = learn(bytes, start, end);
        table.set(slot, entry);
        knownCount++;
      }
      if (entry.isOf(bytes, start, end)) {
        if (sameEntries && text.entries().size() <= MOST_KNOWN) {
          slotsByCode = slotsByCode.length == 0 ? new int[text.entries().size()] : slotsByCode;
          slotsByCode[text.codes()[row]] = slot + 1;
        }
        return entry;
      }
    }
  }

  private Known<T> learn(byte[] bytes, int start, int end) {
    return new Known<>(
        Arrays.copyOfRange(bytes, start, end),
        interpret.apply(new String(bytes, start, end - start, StandardCharsets.UTF_8)));
  }
}
