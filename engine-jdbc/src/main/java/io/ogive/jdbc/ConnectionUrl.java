package io.ogive.jdbc;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.setting.Setting;
import io.ogive.core.setting.Settings;
import io.ogive.session.DatabaseLocation;
import java.util.List;
import java.util.Properties;

/** What a JDBC URL and its properties ask for. */
record ConnectionUrl(DatabaseLocation location, Settings settings) {
  static final String PREFIX = "jdbc:ogive:";

  private static final String SHARED_MEMORY = "mem:";
  private static final ImmutableSet<String> IGNORED = ImmutableSet.of("user", "password");

  /**
   * The URL's settings win over the properties. Tools pass properties of their own, so unknown ones
   * only warn; an unknown name in the URL is a mistake.
   */
  static ConnectionUrl parse(String url, Properties properties) {
    Settings settings = settings(url, properties);
    return new ConnectionUrl(location(parts(url).get(0)), settings);
  }

  private static List<String> parts(String url) {
    return Splitter.on('?').limit(2).splitToList(url.substring(PREFIX.length()));
  }

  /** The names of the properties that have no effect, other than the user and the password. */
  static List<String> unknown(Properties properties) {
    return properties.stringPropertyNames().stream()
        .filter(name -> !IGNORED.contains(name))
        .filter(name -> Settings.ALL.stream().noneMatch(setting -> setting.name().equals(name)))
        .sorted()
        .toList();
  }

  static Settings settings(String url, Properties properties) {
    Settings settings = Settings.DEFAULTS;
    for (Setting<?> setting : Settings.ALL) {
      Object value =
          properties.getOrDefault(setting.name(), properties.getProperty(setting.name()));
      settings = value == null ? settings : settings.with(setting, value.toString());
    }
    List<String> parts = parts(url);
    for (String pair :
        Splitter.on('&').omitEmptyStrings().split(parts.size() == 2 ? parts.get(1) : "")) {
      List<String> sides = Splitter.on('=').limit(2).splitToList(pair);
      if (!IGNORED.contains(sides.get(0))) {
        settings =
            settings.with(Settings.named(sides.get(0)), sides.size() == 2 ? sides.get(1) : "");
      }
    }
    return settings;
  }

  private static DatabaseLocation location(String text) {
    if (text.isEmpty() || text.equals(SHARED_MEMORY)) {
      return DatabaseLocation.privateMemory();
    }
    return text.startsWith(SHARED_MEMORY)
        ? new DatabaseLocation.Memory(text.substring(SHARED_MEMORY.length()))
        : DatabaseLocation.file(text);
  }
}
