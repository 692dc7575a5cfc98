package io.ogive.formats.files;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that a statement gives for a file. */
public record FileOptions(Map<String, String> given) {
  /** Refuses any option but the format, the time zone and these. */
  public void allowOnly(String subject, String... others) {
    List<String> known = Lists.asList(FileFormat.OPTION, others);
    for (String name : given.keySet()) {
      if (!known.contains(name) && !name.equals(Settings.TIMEZONE.name())) {
        throw new OgiveException(
                ErrorCode.INVALID_ARGUMENT,
                "%s has no option %s; its options are %s"
                    .formatted(subject, Names.quote(name), String.join(", ", known)))
            .about(name);
      }
    }
  }

  /**
   * The zone of times that state none: the session's if it has one, unless the statement names
   * another.
   */
  public Optional<Zone> zone() {
    String option = Settings.TIMEZONE.name();
    return Optional.ofNullable(given.get(option))
        .map(name -> ZoneNames.ofSetting(name).orElseThrow(() -> invalid(option, "a time zone")));
  }

  public boolean flag(String name, boolean usual) {
    String value = given.get(name);
    try {
      return value == null ? usual : ValueParser.parse(Type.BOOLEAN, value).equals(1L);
    } catch (OgiveException failure) {
      throw invalid(name, "true or false");
    }
  }

  /** The error for an option whose value is not what it must be. */
  public OgiveException invalid(String name, String requirement) {
    return new OgiveException(
            ErrorCode.INVALID_ARGUMENT,
            name + " must be " + requirement + ", not '" + given.get(name) + "'")
        .about(name);
  }
}
