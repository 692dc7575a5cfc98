package io.ogive.session;

import io.ogive.core.catalog.Names;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import io.ogive.optimizer.sql.parser.Keywords;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words of Ogive's SQL, for editors and tools. Listing them takes a moment, and loads no
 * planner.
 */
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
    return Stream.concat(Stream.of("coalesce", "nullif"), descriptions().keySet().stream())
        .filter(name -> PLAIN_NAME.matcher(name).matches())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** What each function and operator does, by name. */
  public static Map<String, String> descriptions() {
    Map<String, String> descriptions = new HashMap<>();
    for (SqlFunction form : BuiltInFunctions.bySubject().values()) {
      form.names().forEach(name -> descriptions.putIfAbsent(name, form.description()));
    }
    return descriptions;
  }

  /** The type that SQL text such as {@code int4} means. */
  public static Type type(String name) {
    return TypeNames.resolve(SqlParser.parseType(name), unknown -> Optional.empty());
  }

  /** The keywords that the SQL standard lacks, with commas between them. */
  public static String nonStandardKeywords() {
    return String.join(",", Keywords.beyondStandard());
  }

  /** A name as SQL must spell it: in quotes only if it needs them. */
  public static String spell(String name) {
    return PLAIN_NAME.matcher(name).matches() && !Keywords.isReserved(name)
        ? name
        : Names.quote(name);
  }
}
