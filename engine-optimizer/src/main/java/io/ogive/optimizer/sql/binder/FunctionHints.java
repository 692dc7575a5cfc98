package io.ogive.optimizer.sql.binder;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import io.ogive.core.catalog.Names;
import java.util.List;

/**
 * Proposes a function in place of an unknown one. Functions that do different things often have
 * names that are one letter apart, as {@code len} and {@code ln} do. So a name is proposed only if
 * another dialect's name means it, or if the slip is one that fingers make.
 */
final class FunctionHints {
  /** In a shorter name, a missing letter makes another word. */
  private static final int SHORTEST_WITH_GAP = 6;

  private static final ImmutableMap<String, String> ELSEWHERE =
      ImmutableMap.<String, String>builder()
          .put("charindex", "strpos")
          .put("curdate", "current_date")
          .put("getdate", "now")
          .put("group_concat", "string_agg")
          .put("iff", "if")
          .put("iif", "if")
          .put("listagg", "string_agg")
          .put("locate", "strpos")
          .put("mean", "avg")
          .put("newid", "gen_random_uuid")
          .put("nvl", "coalesce")
          .put("rand", "random")
          .put("sprintf", "printf")
          .put("stdev", "stddev")
          .put("uuid_generate_v4", "gen_random_uuid")
          .buildOrThrow();

  private FunctionHints() {}

  /** The end of a message that proposes one of the known names; empty if none is surely meant. */
  static String hint(String name, Iterable<String> known) {
    List<String> meant =
        Streams.stream(known)
            .filter(
                other ->
                    ELSEWHERE.containsKey(name)
                        ? other.equals(ELSEWHERE.get(name))
                        : isSlip(name, other))
            .distinct()
            .toList();
    return meant.size() == 1 ? "; did you mean " + Names.quote(meant.get(0)) + "?" : "";
  }

  /** Underscores apart, two letters are swapped, or one is doubled or missing. */
  private static boolean isSlip(String name, String known) {
    String typed = name.replace("_", "");
    String meant = known.replace("_", "");
    int at = Strings.commonPrefix(typed, meant).length();
    if (at == 0 || !Character.isLetter(meant.charAt(0))) {
      return false;
    }
    return switch (typed.length() - meant.length()) {
      case 0 ->
          at == typed.length()
              || (at + 1 < typed.length()
                  && typed.charAt(at) == meant.charAt(at + 1)
                  && typed.charAt(at + 1) == meant.charAt(at)
                  && typed.endsWith(meant.substring(at + 2)));
      case 1 -> typed.charAt(at) == typed.charAt(at - 1) && typed.endsWith(meant.substring(at));
      case -1 ->
          meant.length() >= SHORTEST_WITH_GAP
              && Character.isLetter(meant.charAt(at))
              && !(known.startsWith("jsonb") && at == "json".length())
              && meant.endsWith(typed.substring(at));
      default -> false;
    };
  }
}
