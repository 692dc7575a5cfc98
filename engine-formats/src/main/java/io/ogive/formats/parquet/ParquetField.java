package io.ogive.formats.parquet;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.stream.Stream;

/** A column of a file, or a part of one. A part has its column's name. */
sealed interface ParquetField {
  ColumnDefinition definition();

  /** What must be done to a stored value to give one of the column's type. */
  enum Meaning {
    /** Nothing: an integer, a decimal's digits, a date or microseconds. */
    SIGNED,
    UNSIGNED,
    MILLISECONDS,
    NANOSECONDS,
    /** INT96: nanoseconds, and then a Julian day. */
    JULIAN,
    FLOATING,
    /** A decimal's digits in two's complement, highest byte first. */
    BIG_ENDIAN,
    TEXT,
    BYTES,
    UUID
  }

  /** One that has a SQL type, and so can be read. */
  sealed interface Typed extends ParquetField {
    String name();

    Type type();

    Levels levels();

    /** The same with its bytes that have no annotation taken as text. */
    Typed asText();

    /** In the order of their chunks. */
    Stream<Flat> leaves();

    @Override
    default ColumnDefinition definition() {
      return new ColumnDefinition(name(), type(), levels().defined() > 0);
    }
  }

  /**
   * A leaf of the schema.
   *
   * @param chunk its position among the chunks of a row group
   * @param width see {@link PhysicalType#width}
   */
  record Flat(
      String name,
      Type type,
      Levels levels,
      int chunk,
      PhysicalType physical,
      int width,
      Meaning meaning)
      implements Typed {
    @Override
    public Flat asText() {
      return meaning == Meaning.BYTES
          ? new Flat(name, Type.VARCHAR, levels, chunk, physical, width, Meaning.TEXT)
          : this;
    }

    @Override
    public Stream<Flat> leaves() {
      return Stream.of(this);
    }
  }

  /**
   * An array or a struct.
   *
   * @param parts its element or its fields
   */
  record Nested(String name, Type type, Levels levels, List<Typed> parts) implements Typed {
    @Override
    public Nested asText() {
      List<Typed> texts = parts.stream().map(Typed::asText).toList();
      return new Nested(
          name, type.withComponents(texts.stream().map(Typed::type).toList()), levels, texts);
    }

    @Override
    public Stream<Flat> leaves() {
      return parts.stream().flatMap(Typed::leaves);
    }
  }

  /**
   * A column that fails any query that reads it.
   *
   * @param content what it holds that no type can
   */
  record Unreadable(String name, String content) implements ParquetField {
    @Override
    public ColumnDefinition definition() {
      return new ColumnDefinition(name, Type.VARCHAR, true);
    }
  }
}
