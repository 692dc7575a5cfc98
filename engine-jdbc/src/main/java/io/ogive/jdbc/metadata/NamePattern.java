package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Names;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** JDBC's search patterns. Like identifiers they match in any case, and null matches every name. */
final class NamePattern {
  // Negative, so that no character equals them.
  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  private NamePattern() {}

  static Predicate<String> exact(@Nullable String wanted) {
    return name -> wanted == null || Names.match(wanted, name);
  }

  static Predicate<String> like(@Nullable String pattern) {
    int[] symbols = parse(pattern == null ? "%" : Names.key(pattern));
    return name -> matches(symbols, Names.key(name).codePoints().toArray());
  }

  /** A backslash escapes only a wildcard or itself, because tools pass names unescaped. */
  private static int[] parse(String pattern) {
    int[] characters = pattern.codePoints().toArray();
    IntStream.Builder symbols = IntStream.builder();
    for (int i = 0; i < characters.length; i++) {
      int character = characters[i];
      if (character == '\\'
          && i + 1 < characters.length
          && "%_\\".indexOf(characters[i + 1]) >= 0) {
        symbols.add(characters[++i]);
      } else {
        symbols.add(
            switch (character) {
              case '%' -> ANY_RUN;
              case '_' -> ANY_ONE;
              default -> character;
            });
      }
    }
    return symbols.build().toArray();
  }

  /** Only the latest run is ever lengthened, so unlike a regular expression it cannot explode. */
  private static boolean matches(int[] symbols, int[] name) {
    int symbol = 0;
    int at = 0;
    int afterRun = -1;
    int runEnd = 0;
    while (at < name.length) {
      if (symbol < symbols.length && symbols[symbol] == ANY_RUN) {
        afterRun = ++symbol;
        runEnd = at;
      } else if (symbol < symbols.length
          && (symbols[symbol] == ANY_ONE || symbols[symbol] == name[at])) {
        symbol++;
        at++;
      } else if (afterRun >= 0) {
        symbol = afterRun;
        at = ++runEnd;
      } else {
        return false;
      }
    }
    return Arrays.stream(symbols, symbol, symbols.length).allMatch(rest -> rest == ANY_RUN);
  }
}
