package io.ogive.core.type;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the engine knows about one {@link TypeKind}. Comparing, hashing, sorting,
 * indexing, spilling and storing follow from the layout: values must be equal and in order just
 * when their stored forms are.
 *
 * <p>A method that takes a type is given one of this kind, and a value is boxed and never NULL. A
 * constructor must not use the constants of {@link Type} or {@link TypeKind}, which are made from
 * the descriptors.
 */
public abstract class KindDescriptor {
  private final KindNames names;
  private final Layout layout;
  private final ParquetForm parquet;

  KindDescriptor(KindNames names, Layout layout, ParquetForm parquet) {
    this.names = names;
    this.layout = layout;
    this.parquet = parquet;
  }

  public final KindNames names() {
    return names;
  }

  public final ParquetForm parquet() {
    return parquet;
  }

  Layout layout(int precision) {
    return layout;
  }

  /** Whether the layout's order means anything to SQL. */
  boolean orders() {
    return true;
  }

  /** See {@link ValueParser#parse(Type, String)}. */
  abstract Object parse(Type type, String text);

  /** Text that {@link #parse} reads back as the same value. */
  abstract String format(Type type, Object value);

  /** A quicker way to the same text, if the type has one. */
  public @Nullable ValuePrinter printer(Type type) {
    return null;
  }

  /** The SQL literal of a value that is formatted as this text. */
  String literal(Type type, String text) {
    return type + " '" + text + "'";
  }

  /** Whether another kind can be cast to this one. Every kind also casts from and to text. */
  public boolean castsFrom(Type source) {
    return false;
  }

  /**
   * Casts a batch from another kind that {@link #castsFrom} accepts, where neither holds text, the
   * target is no number, and the cast cannot fail.
   */
  public void castLongs(long[] values, int rows, long[] result) {
    throw new UnsupportedOperationException("no cast of longs to " + names.sql());
  }

  /** The columns of {@code information_schema.columns} that give the type's size, by name. */
  public Map<String, Integer> measures(Type type) {
    return Map.of();
  }

  public abstract JdbcForm jdbc(Type type);

  /**
   * The value as its {@link JdbcForm#javaClass}, if that is no number, text or time, which the
   * driver converts by itself.
   */
  public Optional<Object> toJava(Object value) {
    return Optional.empty();
  }
}
