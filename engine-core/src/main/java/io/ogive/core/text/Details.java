package io.ogive.core.text;

import io.ogive.core.expression.Literal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named facts about an operator, in the order in which EXPLAIN shows them. */
public final class Details {
  private final Map<String, Object> facts = new LinkedHashMap<>();

  /**
   * Adds a fact. Numbers and booleans stay what they are, a list becomes a list of texts, and
   * anything else its text. Null, an empty list and the condition TRUE say nothing and are left
   * out.
   */
  public Details with(String name, @Nullable Object fact) {
    if (fact instanceof List<?> items) {
      if (!items.isEmpty()) {
        facts.put(name, items.stream().map(String::valueOf).toList());
      }
    } else if (fact instanceof Number || fact instanceof Boolean) {
      facts.put(name, fact);
    } else if (fact != null && !fact.equals(Literal.TRUE)) {
      facts.put(name, fact.toString());
    }
    return this;
  }

  public Map<String, Object> asMap() {
    return Collections.unmodifiableMap(facts);
  }
}
