package io.ogive.storage.blob;

import com.google.common.base.Suppliers;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.util.function.Supplier;

/** An immutable value and the blob that holds it. It is read at most once, when first wanted. */
public final class Stored<T> {
  private final Blob blob;
  private final Supplier<T> value;

  private Stored(Blob blob, Supplier<T> value) {
    this.blob = blob;
    this.value = value;
  }

  public static <T> Stored<T> write(T value, Serial.Encoder encoder, PageWriter writer) {
    return new Stored<>(Blob.write(Serial.encode(encoder), writer), () -> value);
  }

  public static <T> Stored<T> lazy(Blob blob, Serial.Decoder<T> decoder, PageReader reader) {
    return new Stored<>(blob, Suppliers.memoize(() -> Serial.decode(blob.read(reader), decoder)));
  }

  /** The value. The caller must hold a snapshot that has it, since this may read its pages. */
  public T get() {
    return value.get();
  }

  public Blob blob() {
    return blob;
  }
}
