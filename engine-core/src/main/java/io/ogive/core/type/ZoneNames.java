package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds time zones by the names that PostgreSQL takes, in any case. */
public final class ZoneNames {
  /** The common abbreviations, each for a fixed number of minutes ahead of UTC. */
  private static final Map<String, String> ABBREVIATIONS =
      Splitter.on(' ')
          .withKeyValueSeparator('=')
          .split(
              "z=0 zulu=0 utc=0 gmt=0 wet=0 west=60 bst=60 cet=60 cest=120 met=60 eet=120 eest=180"
                  + " msk=180 sast=120 hkt=480 sgt=480 awst=480 jst=540 kst=540 acst=570 acdt=630"
                  + " aest=600 aedt=660 nzst=720 nzdt=780 ast=-240 adt=-180 est=-300 edt=-240"
                  + " cst=-360 cdt=-300 mst=-420 mdt=-360 pst=-480 pdt=-420 akst=-540 akdt=-480"
                  + " hst=-600");

  /** As POSIX has it, {@code UTC+3} is three hours behind UTC. */
  private static final Pattern POSIX =
      Pattern.compile("(?:utc|gmt)?([+-]?)(\\d\\d?)(?::([0-5]\\d)(?::([0-5]\\d))?)?");

  private static final Pattern OFFSET =
      Pattern.compile("([+-])(\\d\\d?)(?::?([0-5]\\d)(?::?([0-5]\\d))?)?");
  private static final Pattern HOURS = Pattern.compile("[+-]?\\d\\d?(\\.\\d{1,6})?");
  private static final int MOST_SECONDS = ZoneOffset.MAX.getTotalSeconds();

  /** Listing a zone's changes takes far longer than a row may, and a column can name many zones. */
  private static final LoadingCache<String, Optional<Zone>> REGIONS =
      CacheBuilder.newBuilder().maximumSize(1024).build(CacheLoader.from(ZoneNames::region));

  private ZoneNames() {}

  /** The zone of {@code AT TIME ZONE}. After a colon a name is never an abbreviation. */
  public static Zone named(String name) {
    String key = Ascii.toLowerCase(name);
    return (key.startsWith(":") ? REGIONS.getUnchecked(key.substring(1)) : find(key))
        .orElseThrow(
            () ->
                new OgiveException(
                    ErrorCode.INVALID_ARGUMENT,
                    "unknown time zone '%s'; a name is like 'Europe/Paris' or 'UTC'"
                        .formatted(Ascii.truncate(name, 60, "..."))));
  }

  /** The zone that is written after a time, where an offset has the usual sign. */
  public static Zone afterTime(String name) {
    Matcher offset = OFFSET.matcher(name);
    return offset.matches()
        ? ofSeconds(seconds(offset))
            .orElseThrow(
                () ->
                    new OgiveException(
                        ErrorCode.DATETIME_OVERFLOW, "the offset " + name + " is out of range"))
        : named(name);
  }

  /** What {@link #named} finds the zone by. CET is both a region and an abbreviation. */
  public static String nameOf(Zone zone) {
    String name = zone.toString();
    return !zone.isFixed() && ABBREVIATIONS.containsKey(Ascii.toLowerCase(name))
        ? ":" + name
        : name;
  }

  /** The zone of the setting, which may also be {@code local}, or the hours ahead of UTC. */
  public static Optional<Zone> ofSetting(String name) {
    String key = Ascii.toLowerCase(name);
    if (key.equals("local")) {
      ZoneId own = ZoneId.systemDefault();
      return REGIONS
          .getUnchecked(Ascii.toLowerCase(own.getId()))
          .or(() -> ofSeconds(own.getRules().getOffset(java.time.Instant.EPOCH).getTotalSeconds()));
    }
    return HOURS.matcher(key).matches()
        ? ofSeconds(Math.round(Double.parseDouble(key) * 3600))
        : REGIONS.getUnchecked(key).or(() -> find(key));
  }

  /** The zone that is always so far ahead of UTC, if there can be one. */
  public static Optional<Zone> ofSeconds(long seconds) {
    return seconds < -MOST_SECONDS || seconds > MOST_SECONDS
        ? Optional.empty()
        : Optional.of(Zone.ofOffset((int) seconds));
  }

  private static Optional<Zone> find(String key) {
    String minutes = ABBREVIATIONS.get(key);
    if (minutes != null) {
      return ofSeconds(60 * Long.parseLong(minutes));
    }
    Matcher posix = POSIX.matcher(key);
    return posix.matches() ? ofSeconds(-seconds(posix)) : REGIONS.getUnchecked(key);
  }

  /** The offset whose sign, hours, minutes and seconds are the first four groups. */
  private static long seconds(Matcher offset) {
    long seconds = 0;
    for (int group = 2; group <= 4; group++) {
      seconds = 60 * seconds + Long.parseLong(Objects.requireNonNullElse(offset.group(group), "0"));
    }
    return "-".equals(offset.group(1)) ? -seconds : seconds;
  }

  private static Optional<Zone> region(String key) {
    return ZoneId.getAvailableZoneIds().stream()
        .filter(id -> Ascii.equalsIgnoreCase(id, key))
        .findFirst()
        .map(id -> new Zone(id, ZoneId.of(id)));
  }
}
