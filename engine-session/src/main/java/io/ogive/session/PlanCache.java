package io.ogive.session;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.function.Supplier;

/**
 * The plans of the queries that a database's sessions ran last. A catalog version is never used
 * again, even after a rollback, so an outdated plan is never found, and ages out. Safe for many
 * threads.
 */
final class PlanCache {
  /** A plan's size follows that of its text, so the bound is in characters. */
  private static final long MOST_WEIGHT = 512 << 10;

  /** What the shortest query weighs, which bounds the cache at 512 plans. */
  private static final int LEAST_WEIGHT = 1 << 10;

  /** All that a reusable plan depends on. The settings include a row goal that came from JDBC. */
  record Key(String sql, List<Type> hints, long catalogVersion, Settings settings) {}

  private final Cache<Key, PlannedStatement> plans =
      CacheBuilder.newBuilder()
          .maximumWeight(MOST_WEIGHT)
          .<Key, PlannedStatement>weigher((key, plan) -> Math.max(LEAST_WEIGHT, key.sql().length()))
          .build();

  /** Only queries are kept: the text of other statements seldom comes again. */
  PlannedStatement get(Key key, Supplier<PlannedStatement> planner) {
    if (!key.settings().get(Settings.PLAN_CACHE)) {
      return planner.get();
    }
    PlannedStatement plan = plans.getIfPresent(key);
    if (plan == null) {
      plan = planner.get();
      if (plan.reusable() && plan.command() instanceof Command.Query) {
        plans.put(key, plan);
      }
    }
    return plan;
  }
}
