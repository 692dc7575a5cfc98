package io.ogive.jdbc;

import io.ogive.core.catalog.Version;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Setting;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.session.Logging;
import io.ogive.session.Session;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The driver for {@code jdbc:ogive:} URLs. {@link DriverManager} finds it by itself. */
public final class OgiveDriver implements Driver {
  static {
    // DriverManager goes on to load Calcite's own drivers, which ask for a logger.
    Logging.startQuietly();
    try {
      DriverManager.registerDriver(new OgiveDriver(/* registered= */ false));
    } catch (SQLException failure) {
      throw new ExceptionInInitializerError(failure);
    }
  }

  public OgiveDriver() {
    this(/* registered= */ true);
  }

  private OgiveDriver(boolean registered) {
    // This loads the remaining drivers, which must not get ahead of Ogive's in the list.
    if (registered) {
      CalciteDrivers.deregisterUnusable();
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return SqlErrors.call(
        () -> {
          Properties given = properties == null ? new Properties() : properties;
          ConnectionUrl parsed = ConnectionUrl.parse(url, given);
          OgiveConnection connection =
              new OgiveConnection(Session.open(parsed.location(), parsed.settings()), url);
          for (String name : ConnectionUrl.unknown(given)) {
            connection.warn("the property " + name + " is no setting, and is ignored");
          }
          return connection;
        });
  }

  @Override
  public boolean acceptsURL(@Nullable String url) {
    return url != null && url.startsWith(ConnectionUrl.PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties properties) {
    Settings chosen = chosen(acceptsURL(url) ? url : ConnectionUrl.PREFIX, properties);
    return Settings.ALL.stream()
        .map(setting -> describe(setting, chosen))
        .toArray(DriverPropertyInfo[]::new);
  }

  private static Settings chosen(String url, @Nullable Properties properties) {
    try {
      return ConnectionUrl.settings(url, properties == null ? new Properties() : properties);
    } catch (OgiveException unfinished) {
      // A tool asks while its user is still typing. Connecting reports the mistake.
      return Settings.DEFAULTS;
    }
  }

  private static DriverPropertyInfo describe(Setting<?> setting, Settings chosen) {
    DriverPropertyInfo property =
        new DriverPropertyInfo(setting.name(), chosen.get(setting).toString());
    property.description = setting.expected();
    return property;
  }

  @Override
  public int getMajorVersion() {
    return Version.MAJOR;
  }

  @Override
  public int getMinorVersion() {
    return Version.MINOR;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException(
        "Ogive keeps no log of messages", ErrorCode.NOT_SUPPORTED.sqlState());
  }
}
