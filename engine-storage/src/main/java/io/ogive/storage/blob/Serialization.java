package io.ogive.storage.blob;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Turns values into arrays of bytes and back. */
public final class Serialization {
  /** Writes one value. */
  public interface Encoder {
    void writeTo(DataOutputStream output) throws IOException;
  }

  /** Reads one value. */
  public interface Decoder<T> {
    T readFrom(DataInputStream input) throws IOException;
  }

  private Serialization() {}

  public static byte[] encode(Encoder encoder) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    encode(encoder, bytes);
    return bytes.toByteArray();
  }

  static void encode(Encoder encoder, OutputStream target) {
    try {
      encoder.writeTo(new DataOutputStream(target));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes bytes whose checksum has been verified. */
  public static <T> T decode(byte[] bytes, Decoder<T> decoder) {
    return decode(new ByteArrayInputStream(bytes), decoder);
  }

  static <T> T decode(InputStream source, Decoder<T> decoder) {
    try {
      return decoder.readFrom(new DataInputStream(source));
    } catch (IOException e) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED, "the database is damaged: its catalog cannot be decoded", e);
    }
  }
}
