package io.ogive.storage.blob;

import com.google.common.base.Suppliers;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An immutable value and the blob that holds it. It is read when first wanted. */
public final class StoredValue<T> {
  private final Blob blob;
  private final Supplier<T> value;

  private StoredValue(Blob blob, Supplier<T> value) {
    this.blob = blob;
    this.value = value;
  }

  public static <T> StoredValue<T> write(
      T value, Serialization.Encoder encoder, PageWriter writer) {
    return new StoredValue<>(Blob.write(encoder, writer), () -> value);
  }

  public static <T> StoredValue<T> lazy(
      Blob blob, Serialization.Decoder<T> decoder, PageReader reader) {
    return new StoredValue<>(blob, Suppliers.memoize(() -> blob.decode(decoder, reader)));
  }

  /**
   * A large value, which the collector may take when the heap runs short. It is then read again.
   *
   * @param known the value, if the caller has it
   */
  public static <T> StoredValue<T> evictable(
      Blob blob, @Nullable T known, Serialization.Decoder<T> decoder, PageReader reader) {
    SoftReference<T> first = new SoftReference<>(known);
    return new StoredValue<>(
        blob,
        new Supplier<>() {
          private SoftReference<T> held = first;

          @Override
          public synchronized T get() {
            T value = held.get();
            if (value == null) {
              value = blob.decode(decoder, reader);
              held = new SoftReference<>(value);
            }
            return value;
          }
        });
  }

  /** The value. The caller must hold a snapshot that has it, since this may read its pages. */
  public T get() {
    return value.get();
  }

  public Blob blob() {
    return blob;
  }
}
