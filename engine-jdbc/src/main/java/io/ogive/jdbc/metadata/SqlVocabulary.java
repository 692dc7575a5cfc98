package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Names;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.syntax.Keywords;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of Ogive's SQL, for an editor. Listing them takes a moment, and loads no planner. */
public final class SqlVocabulary {
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_$]*");

  private SqlVocabulary() {}

  /** The grammar's words and the names of types, in upper case. */
  public static Set<String> keywords() {
    Set<String> words = new TreeSet<>(Keywords.all());
    for (TypeKind kind : TypeKind.values()) {
      if (!kind.name().startsWith("INTERVAL")) {
        words.add(kind.name());
      }
    }
    return words;
  }

  /** The functions that are called by name, in lower case. */
  public static Set<String> functions() {
    // The grammar makes these two itself, so no registry has them.
    return Stream.concat(
            Stream.of("coalesce", "nullif"), FunctionListings.remarks().keySet().stream())
        .filter(name -> PLAIN_NAME.matcher(name).matches())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A name as SQL must spell it: in quotes only if it needs them. */
  public static String spell(String name) {
    return PLAIN_NAME.matcher(name).matches() && !Keywords.isReserved(name)
        ? name
        : Names.quote(name);
  }
}
