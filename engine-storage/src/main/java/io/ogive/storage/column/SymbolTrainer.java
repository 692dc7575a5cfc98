package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.vector.TextEntries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses symbols for some text. Each round compresses a sample with the last round's table, and
 * keeps those of its symbols, and of their adjacent pairs, that cover the most bytes.
 */
final class SymbolTrainer {
  /** Symbols at most double in a round, so three reach full length; the rest refine the choice. */
  private static final int ROUNDS = 5;

  private static final int SAMPLE_BYTES = 16 << 10;

  /** Keeps one long value from being the whole sample. */
  private static final int SAMPLED_VALUE_BYTES = 512;

  /** A byte without a symbol costs two, so single bytes are worth more than what they cover. */
  private static final int SINGLE_BYTE_WEIGHT = 4;

  private record Symbol(long bytes, int length) {
    Symbol followedBy(Symbol next) {
      int total = Math.min(SymbolTable.MAX_LENGTH, length + next.length);
      return new Symbol(
          (bytes | (next.bytes << (Byte.SIZE * length))) & LittleEndian.mask(total), total);
    }
  }

  private static final Comparator<Map.Entry<Symbol, Integer>> BY_FALLING_GAIN =
      Map.Entry.<Symbol, Integer>comparingByValue().reversed();

  private SymbolTrainer() {}

  /** Trains on the first {@code count} entries, whose bytes have slack after them. */
  static SymbolMatcher train(TextEntries text, int count) {
    int step =
        Math.max(
            1,
            Math.min(text.start(count) / SAMPLE_BYTES, count * SAMPLED_VALUE_BYTES / SAMPLE_BYTES));
    SymbolMatcher matcher = new SymbolMatcher();
    for (int round = 1; round <= ROUNDS; round++) {
      Map<Symbol, Integer> gains = new LinkedHashMap<>();
      for (int entry = 0; entry < count; entry += step) {
        int end = Math.min(text.end(entry), text.start(entry) + SAMPLED_VALUE_BYTES);
        addGains(matcher, text.bytes(), text.start(entry), end, round < ROUNDS, gains);
      }
      matcher = best(gains);
    }
    return matcher;
  }

  private static void addGains(
      SymbolMatcher matcher,
      byte[] bytes,
      int start,
      int end,
      boolean withPairs,
      Map<Symbol, Integer> gains) {
    Symbol previous = null;
    int at = start;
    while (at < end) {
      long word = LittleEndian.getLong(bytes, at);
      int length = matcher.table().length(matcher.find(word, end - at));
      Symbol symbol = new Symbol(word & LittleEndian.mask(length), length);
      gains.merge(symbol, length == 1 ? SINGLE_BYTE_WEIGHT : length, Integer::sum);
      if (length > 1) {
        gains.merge(new Symbol(word & 0xFF, 1), 1, Integer::sum);
      }
      if (withPairs && previous != null && previous.length() < SymbolTable.MAX_LENGTH) {
        Symbol pair = previous.followedBy(symbol);
        gains.merge(pair, pair.length(), Integer::sum);
      }
      previous = symbol;
      at += length;
    }
  }

  private static SymbolMatcher best(Map<Symbol, Integer> gains) {
    List<Map.Entry<Symbol, Integer>> candidates = new ArrayList<>(gains.entrySet());
    // What was seen once is noise, and is most of the candidates.
    candidates.removeIf(candidate -> candidate.getValue() <= candidate.getKey().length());
    candidates.sort(BY_FALLING_GAIN);
    SymbolMatcher matcher = new SymbolMatcher();
    for (int i = 0; i < candidates.size() && !matcher.isFull(); i++) {
      Symbol symbol = candidates.get(i).getKey();
      matcher.offer(symbol.bytes(), symbol.length());
    }
    return matcher;
  }
}
