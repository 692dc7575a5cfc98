package io.ogive.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Setting;
import io.ogive.core.setting.Settings;
import io.ogive.core.setting.SpillLimit;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings in force for one session: its own, over its database's. */
final class SessionSettings {
  private final Database database;
  private final Settings atConnect;
  private volatile Settings own;
  private volatile @Nullable Merged merged;

  SessionSettings(Database database, Settings requested) {
    this.database = database;
    this.atConnect = requested;
    this.own = requested;
  }

  Settings current() {
    Merged last = merged;
    if (last == null || !last.own().equals(own) || !last.shared().equals(database.settings())) {
      last = Merged.of(own, database.settings());
      merged = last;
    }
    return last.inForce();
  }

  /** Kept between statements, because merging costs more than a small statement does. */
  private record Merged(Settings own, Settings shared, Settings inForce) {
    static Merged of(Settings own, Settings shared) {
      return new Merged(
          own,
          shared,
          own.within(Setting.Scope.SESSION)
              .overriddenBy(own.within(Setting.Scope.CONNECT))
              .overriddenBy(shared));
    }
  }

  /** As in PostgreSQL, RESET goes back to the value with which the session connected. */
  UpdateResult change(Command.SetSetting command) {
    Setting<?> setting = Settings.named(command.name());
    String value =
        command.value() == null && atConnect.isSet(setting)
            ? atConnect.get(setting).toString()
            : command.value();
    UnaryOperator<Settings> change =
        settings -> value == null ? settings.without(setting) : settings.with(setting, value);
    try {
      apply(setting, change);
    } catch (OgiveException refused) {
      throw refused.about(command.name());
    }
    return UpdateResult.of(command.value() == null ? "RESET" : "SET");
  }

  private void apply(Setting<?> setting, UnaryOperator<Settings> change) {
    switch (setting.scope()) {
      case DATABASE -> database.changeSettings(change);
      case SESSION -> replaceOwn(change.apply(own));
      case CONNECT ->
          throw new OgiveException(
              ErrorCode.NOT_PERMITTED, setting.name() + " can be chosen only when connecting");
    }
  }

  private void replaceOwn(Settings changed) {
    if (changed.get(Settings.FILE_ACCESS) && !own.get(Settings.FILE_ACCESS)) {
      throw new OgiveException(ErrorCode.NOT_PERMITTED, "SQL cannot turn file_access back on");
    }
    own = changed;
  }

  ResultRows show(Command.ShowSetting command) {
    Settings settings = current();
    if (command.name() == null) {
      return ResultRows.ofText(
          List.of("name", "value"),
          Settings.ALL.stream()
              .map(setting -> List.of(setting.name(), shown(setting, settings)))
              .toList());
    }
    Setting<?> setting = Settings.named(command.name());
    return ResultRows.ofText(List.of(setting.name()), List.of(List.of(shown(setting, settings))));
  }

  private String shown(Setting<?> setting, Settings settings) {
    Object value = settings.get(setting);
    return (value.equals(SpillLimit.AUTO) ? database.store().spills().automaticLimit() : value)
        .toString();
  }
}
