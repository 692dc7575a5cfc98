package io.ogive.storage.blob;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns values into arrays of bytes and back. */
public final class Serial {
  /** Writes one value. */
  public interface Encoder {
    void writeTo(DataOutputStream output) throws IOException;
  }

  /** Reads one value. */
  public interface Decoder<T> {
    T readFrom(DataInputStream input) throws IOException;
  }

  private Serial() {}

  public static byte[] encode(Encoder encoder) {
    ByteArrayOutputStream bytes = new UnlockedBytes();
    try {
      encoder.writeTo(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Decodes bytes whose checksum has been verified. */
  public static <T> T decode(byte[] bytes, Decoder<T> decoder) {
    try {
      return decoder.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED, "the database is damaged: its catalog cannot be decoded", e);
    }
  }

  /** Statistics are megabytes written a byte at a time, where taking a lock is most of the cost. */
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One thread writes it.
  private static final class UnlockedBytes extends ByteArrayOutputStream {
    @Override
    public void write(int value) {
      if (count < buf.length) {
        buf[count++] = (byte) value;
      } else {
        super.write(value);
      }
    }
  }
}
