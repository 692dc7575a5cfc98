package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.Optional;
import java.util.stream.Stream;

/** A SQL type without its parameters. Each comment says what the kind's layout holds. */
public enum TypeKind {
  /** The type of a bare NULL. It converts to every other. */
  NULL(new BasicKinds.NullKind()),
  /** 0 or 1. */
  BOOLEAN(new BasicKinds.BooleanKind()),
  SMALLINT(
      new NumberKinds.IntegerKind(KindNames.of("SMALLINT", "int2"), Short.SIZE, ParquetForm.INT16)),
  INTEGER(
      new NumberKinds.IntegerKind(
          KindNames.of("INTEGER", "int", "int4"), Integer.SIZE, ParquetForm.INT32)),
  BIGINT(new NumberKinds.IntegerKind(KindNames.of("BIGINT", "int8"), Long.SIZE, ParquetForm.INT64)),
  /** The unscaled value. */
  DECIMAL(new NumberKinds.DecimalKind()),
  /** A double that a float holds exactly. */
  REAL(new NumberKinds.FloatingKind(KindNames.of("REAL", "float4"), ParquetForm.FLOAT)),
  DOUBLE(
      new NumberKinds.FloatingKind(
          KindNames.of("DOUBLE", "float", "float8").standard("double precision"),
          ParquetForm.DOUBLE)),
  VARCHAR(new BasicKinds.VarcharKind()),
  /** Days since 1970-01-01. */
  DATE(new TemporalKinds.DateKind()),
  /** Microseconds since midnight. */
  TIME(new TemporalKinds.TimeKind()),
  /** Microseconds since 1970-01-01 00:00, in no time zone. */
  TIMESTAMP(new TemporalKinds.TimestampKind()),
  /** Microseconds since 1970-01-01 00:00 UTC. */
  TIMESTAMPTZ(new TemporalKinds.InstantKind()),
  /** Months. */
  INTERVAL_MONTHS(new IntervalKinds.MonthsKind()),
  /** Microseconds, of which every 24 hours are a day, as between two timestamps. */
  INTERVAL_MICROS(new IntervalKinds.MicrosKind()),
  /** Packed as the next, for expressions without months, which JDBC gives as a Duration. */
  INTERVAL_DAY_TIME(new IntervalKinds.DayTimeKind()),
  /** Months, days and microseconds, as {@link Interval} packs them. Columns have this kind. */
  INTERVAL_MIXED(new IntervalKinds.MixedKind()),
  /** The sixteen bytes, as an unsigned number. */
  UUID(new UuidKind()),
  BYTEA(new BytesKind()),
  /** The position of a label. */
  ENUM(new EnumKind()),
  /** Any number of values of one type, counted from 1. */
  ARRAY(new NestedKinds.ArrayKind()),
  /** A value for each of some fields. */
  STRUCT(new NestedKinds.StructKind()),
  /** The text as it was given. */
  JSON(new JsonKind("JSON", Layout.TEXT)),
  JSONB(new JsonKind("JSONB", Layout.JSONB));

  @SuppressWarnings("ImmutableEnumChecker") // A descriptor has only final, immutable fields.
  private final KindDescriptor descriptor;

  TypeKind(KindDescriptor descriptor) {
    this.descriptor = descriptor;
  }

  public KindDescriptor descriptor() {
    return descriptor;
  }

  /** The kind that SQL text means by a name in lower case. */
  public static Optional<TypeKind> named(String name) {
    return Stream.of(values())
        .filter(kind -> kind.descriptor.names().accepted().contains(name))
        .findFirst();
  }

  /** The kind that a database file means by a tag. */
  public static TypeKind tagged(String tag) {
    return Stream.of(values())
        .filter(kind -> kind.descriptor.names().storageTag().equals(tag))
        .findFirst()
        .orElseThrow(
            () ->
                new OgiveException(
                    ErrorCode.NOT_SUPPORTED,
                    "the database has a column of type "
                        + tag
                        + ", which needs a later version of Ogive"));
  }
}
