package io.ogive.storage.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.blob.Serialization;
import io.ogive.storage.buffer.Page;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The contents of a header slot.
 *
 * @param formatVersion what a reader must know to read all that the header and its log lead to
 * @param databaseId a random number that ties the log to this database
 * @param checkpoint how many checkpoints there have been
 * @param catalog the changes that lead from the empty database to the checkpoint's state
 */
record FileHeader(int formatVersion, long databaseId, long checkpoint, Blob catalog) {
  /** The version that is written. Each includes the earlier ones, so one reader serves all. */
  static final int FORMAT_VERSION = 2;

  /** The line ends expose a copy that was made in text mode. */
  private static final byte[] MAGIC = "OGIVE\r\n\0".getBytes(US_ASCII);

  /** The magic number, the version, and the length of the fields that follow. */
  static final int PREFIX_BYTES = MAGIC.length + 2 * Integer.BYTES;

  FileHeader(long databaseId, long checkpoint, Blob catalog) {
    this(FORMAT_VERSION, databaseId, checkpoint, catalog);
  }

  /** The format version that a slot declares, if it starts with the magic number. */
  static OptionalInt version(byte[] slot) {
    if (slot.length < PREFIX_BYTES
        || !Arrays.equals(slot, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(ByteBuffer.wrap(slot).getInt(MAGIC.length));
  }

  /** The header in a slot, if it is whole. */
  static Optional<FileHeader> decode(byte[] slot) {
    int version = version(slot).orElse(0);
    if (version < 1 || version > FORMAT_VERSION) {
      return Optional.empty();
    }
    ByteBuffer fields = ByteBuffer.wrap(slot);
    int length = fields.getInt(PREFIX_BYTES - Integer.BYTES);
    if (length < 0 || length > slot.length - PREFIX_BYTES - Integer.BYTES) {
      return Optional.empty();
    }
    int end = PREFIX_BYTES + length;
    if (fields.getInt(end) != Checksums.of(slot, 0, end)) {
      return Optional.empty();
    }
    return Optional.of(
        Serialization.decode(
            Arrays.copyOfRange(slot, PREFIX_BYTES, end),
            input ->
                new FileHeader(version, input.readLong(), input.readLong(), Blob.readFrom(input))));
  }

  byte[] encode() {
    byte[] fields =
        Serialization.encode(
            output -> {
              output.writeLong(databaseId);
              output.writeLong(checkpoint);
              catalog.writeTo(output);
            });
    ByteBuffer slot = ByteBuffer.allocate(PREFIX_BYTES + fields.length + Integer.BYTES);
    if (slot.capacity() > Page.BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "the catalog is larger than its limit of 255 MiB");
    }
    slot.put(MAGIC).putInt(formatVersion).putInt(fields.length).put(fields);
    return slot.putInt(Checksums.of(slot.array(), 0, slot.position())).array();
  }
}
