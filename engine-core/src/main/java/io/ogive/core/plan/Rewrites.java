package io.ogive.core.plan;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the optimizer's rules did to a statement. Each name is listed once, in order of first use.
 *
 * @param rules the rules that changed the plan
 * @param views the materialized views that it reads in place of their tables
 */
public record Rewrites(List<String> rules, List<String> views) {
  public static final Rewrites NONE = new Rewrites(List.of(), List.of());

  public Rewrites {
    rules = rules.stream().distinct().toList();
    views = views.stream().distinct().toList();
  }

  public Rewrites then(Rewrites later) {
    return new Rewrites(
        Stream.concat(rules.stream(), later.rules.stream()).toList(),
        Stream.concat(views.stream(), later.views.stream()).toList());
  }
}
