package io.ogive.core.setting;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Setting.Scope;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A value for every setting.
 *
 * @param changed the values that are not defaults, by setting name
 */
public record Settings(Map<String, Object> changed) {
  // Together the two sizes leave the application, and the collector's own needs, 45% of the heap.
  public static final Setting<ByteSize> MEMORY_LIMIT = Setting.size("memory_limit", 0.3);
  public static final Setting<ByteSize> BUFFER_POOL_SIZE = Setting.size("buffer_pool_size", 0.25);
  public static final Setting<SpillLimit> TEMP_FILE_LIMIT =
      new Setting<>(
          "temp_file_limit",
          Scope.SESSION,
          SpillLimit.AUTO,
          "a size such as '10GB', auto, or -1 for no limit",
          SpillLimit::parse);
  public static final Setting<Long> THREADS =
      Setting.integer("threads", Runtime.getRuntime().availableProcessors(), 1, 1024);
  // Unset is not the same as UTC: the clock and Parquet's instants are then TIMESTAMPs.
  public static final Setting<Zone> TIMEZONE =
      new Setting<>(
          "timezone",
          Scope.SESSION,
          Zone.UTC,
          "a zone such as 'Europe/Paris', or local",
          ZoneNames::ofSetting);
  public static final Setting<JoinMethod> JOIN_METHOD =
      Setting.choice("join_method", JoinMethod.AUTO);
  public static final Setting<Boolean> HISTOGRAM_FILTERS =
      Setting.flag("histogram_filters", Scope.SESSION, true);
  public static final Setting<LoadBalancing> LOAD_BALANCING =
      Setting.choice("load_balancing", LoadBalancing.HISH);
  // The row goal of a query that states none; 0 stands for all rows.
  public static final Setting<Long> OPTIMIZE_FOR_ROWS =
      Setting.integer("optimize_for_rows", 0, 0, Long.MAX_VALUE);
  public static final Setting<Boolean> REWRITES = Setting.flag("rewrites", Scope.SESSION, true);
  // In estimated milliseconds. The default is about what it takes to try the rules.
  public static final Setting<Long> RULES_ABOVE_COST =
      Setting.integer("rules_above_cost", 10, 0, Long.MAX_VALUE);
  public static final Setting<Boolean> PLAN_CACHE = Setting.flag("plan_cache", Scope.SESSION, true);
  public static final Setting<Long> RANDOM_SEED =
      Setting.integer("random_seed", 0, Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Setting<Boolean> AUTO_ANALYZE =
      Setting.flag("auto_analyze", Scope.SESSION, true);
  public static final Setting<Boolean> FILE_ACCESS =
      Setting.flag("file_access", Scope.SESSION, true);
  // In milliseconds. The default outlasts a large load, yet a forgotten transaction gets noticed.
  public static final Setting<Long> LOCK_TIMEOUT =
      Setting.integer("lock_timeout", 30_000, 0, Integer.MAX_VALUE);
  public static final Setting<Boolean> READ_ONLY = Setting.flag("read_only", Scope.CONNECT, false);
  public static final Setting<Boolean> KEEP_MEMORY_DATABASE =
      Setting.flag("keep_memory_database", Scope.DATABASE, false);

  public static final ImmutableList<Setting<?>> ALL =
      ImmutableList.of(
          AUTO_ANALYZE,
          BUFFER_POOL_SIZE,
          FILE_ACCESS,
          HISTOGRAM_FILTERS,
          JOIN_METHOD,
          KEEP_MEMORY_DATABASE,
          LOCK_TIMEOUT,
          LOAD_BALANCING,
          MEMORY_LIMIT,
          OPTIMIZE_FOR_ROWS,
          PLAN_CACHE,
          RANDOM_SEED,
          READ_ONLY,
          REWRITES,
          RULES_ABOVE_COST,
          TEMP_FILE_LIMIT,
          THREADS,
          TIMEZONE);

  public static final Settings DEFAULTS = new Settings(Map.of());

  public static Optional<Setting<?>> find(String name) {
    return ALL.stream().filter(setting -> setting.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Like {@link #find}, but an unknown name is an error that lists the known ones. */
  public static Setting<?> named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new OgiveException(
                        ErrorCode.UNKNOWN_OBJECT,
                        "unknown setting \""
                            + name
                            + "\"; the settings are "
                            + ALL.stream().map(Setting::name).collect(Collectors.joining(", ")))
                    .about(name));
  }

  @SuppressWarnings("unchecked") // Only a setting's own parser supplies its value.
  public <T> T get(Setting<T> setting) {
    return (T) changed.getOrDefault(setting.name(), setting.defaultValue());
  }

  /** Whether the user gave this setting a value. */
  public boolean isSet(Setting<?> setting) {
    return changed.containsKey(setting.name());
  }

  public Settings with(Setting<?> setting, String value) {
    return overriddenBy(new Settings(Map.of(setting.name(), setting.parse(value))));
  }

  public Settings without(Setting<?> setting) {
    Map<String, Object> rest = new HashMap<>(changed);
    rest.remove(setting.name());
    return new Settings(Map.copyOf(rest));
  }

  /** Only the values that were set in one scope. */
  public Settings within(Scope scope) {
    return new Settings(Map.copyOf(Maps.filterKeys(changed, name -> named(name).scope() == scope)));
  }

  /** These settings, but for those that the others have set. */
  public Settings overriddenBy(Settings others) {
    Map<String, Object> merged = new HashMap<>(changed);
    merged.putAll(others.changed);
    return new Settings(Map.copyOf(merged));
  }
}
