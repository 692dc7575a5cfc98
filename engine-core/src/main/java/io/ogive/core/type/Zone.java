package io.ogive.core.type;

import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;

import com.google.common.primitives.Longs;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A time zone, with its clock changes in arrays, so that converting a value allocates nothing.
 * Instants, local times and offsets are in microseconds. {@link ZoneNames} finds one by name.
 */
public final class Zone {
  public static final Zone UTC = new Zone("UTC", ZoneOffset.UTC);

  /** Dates and weekdays repeat after 400 years, and so do the rules for changes yet to come. */
  private static final long CYCLE = 146_097 * MICROS_PER_DAY;

  /** The year 2500, a whole cycle after the last change that any zone lists by its date. */
  private static final long HORIZON = 193_579 * MICROS_PER_DAY;

  /** A bucket is about 200 days, and so holds one or two changes. */
  private static final int BUCKET_BITS = 44;

  private final String name;
  private final ZoneId id;

  /** Ascending, and ended by one that never comes. */
  private final long[] changes;

  /** The offset before each change. */
  private final long[] offsets;

  /** The first change that is not before each bucket, counted from the first change of all. */
  private final int[] buckets;

  Zone(String name, ZoneId id) {
    this.name = name;
    this.id = id;
    ZoneRules rules = id.getRules();
    List<Long> instants = new ArrayList<>();
    List<Long> amounts = new ArrayList<>();
    amounts.add(rules.getOffset(Instant.MIN).getTotalSeconds() * MICROS_PER_SECOND);
    for (ZoneOffsetTransition next = rules.nextTransition(Instant.MIN);
        next != null && next.toEpochSecond() < HORIZON / MICROS_PER_SECOND;
        next = rules.nextTransition(next.getInstant())) {
      instants.add(next.toEpochSecond() * MICROS_PER_SECOND);
      amounts.add(next.getOffsetAfter().getTotalSeconds() * MICROS_PER_SECOND);
    }
    buckets =
        new int[instants.isEmpty() ? 0 : (int) ((HORIZON - instants.get(0)) >> BUCKET_BITS) + 1];
    instants.add(Long.MAX_VALUE);
    changes = Longs.toArray(instants);
    offsets = Longs.toArray(amounts);
    for (int bucket = 0, change = 0; bucket < buckets.length; bucket++) {
      while (changes[change] < changes[0] + ((long) bucket << BUCKET_BITS)) {
        change++;
      }
      buckets[bucket] = change;
    }
  }

  /** The zone that is always so many seconds ahead of UTC. Its name has POSIX's reversed sign. */
  public static Zone ofOffset(int seconds) {
    return seconds == 0
        ? UTC
        : new Zone("UTC" + ZoneOffset.ofTotalSeconds(-seconds), ZoneOffset.ofTotalSeconds(seconds));
  }

  public ZoneId id() {
    return id;
  }

  /** Whether its clocks have never changed. */
  public boolean isFixed() {
    return buckets.length == 0;
  }

  public boolean isUtc() {
    return isFixed() && offsets[0] == 0;
  }

  /** How far the clocks are ahead of UTC at an instant. */
  public long offsetAt(long instant) {
    return offsets[nextChange(withinHorizon(instant))];
  }

  /** What the clocks show at an instant. */
  public long toLocal(long instant) {
    return instant + offsetAt(instant);
  }

  /**
   * When the clocks show a time. As in PostgreSQL, one that they skip is read with the offset
   * before the change, and one that they show twice with the offset after it.
   */
  public long toInstant(long local) {
    long time = withinHorizon(local);
    int next = nextChange(time - MICROS_PER_DAY);
    while (next + 1 < offsets.length && time - offsets[next + 1] >= changes[next]) {
      next++;
    }
    return local - offsets[next];
  }

  private static long withinHorizon(long time) {
    return time < HORIZON ? time : HORIZON - CYCLE + (time - HORIZON) % CYCLE;
  }

  private int nextChange(long instant) {
    if (instant < changes[0] || instant >= HORIZON) {
      return 0;
    }
    int next = buckets[(int) ((instant - changes[0]) >> BUCKET_BITS)];
    while (instant >= changes[next]) {
      next++;
    }
    return next;
  }

  /** The instant as the clocks show it. */
  public java.time.ZonedDateTime at(long instant) {
    return Values.toDateTime(instant).atOffset(ZoneOffset.UTC).atZoneSameInstant(id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Zone zone && id.equals(zone.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
