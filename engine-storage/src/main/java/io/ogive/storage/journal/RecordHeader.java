package io.ogive.storage.journal;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What comes before the changes of a log record.
 *
 * @param checkpoint the checkpoint that the record follows
 * @param length the length of the changes
 * @param checksum the checksum of the changes
 */
record RecordHeader(long databaseId, long checkpoint, int length, int checksum) {
  static final int BYTES = 28;
  private static final int FIELD_BYTES = BYTES - Integer.BYTES;

  /** The header at {@code offset}, if it is whole and was written at {@code position} in a log. */
  static Optional<RecordHeader> decode(byte[] bytes, int offset, long position) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).position(offset);
    if (fields.getInt(offset + FIELD_BYTES) != seal(bytes, offset, position)) {
      return Optional.empty();
    }
    return Optional.of(
        new RecordHeader(fields.getLong(), fields.getLong(), fields.getInt(), fields.getInt()));
  }

  /** The whole record, to be written at {@code position}. */
  byte[] encode(byte[] changes, long position) {
    ByteBuffer record = ByteBuffer.allocate(BYTES + changes.length);
    record.putLong(databaseId).putLong(checkpoint).putInt(length).putInt(checksum);
    return record.putInt(seal(record.array(), 0, position)).put(changes).array();
  }

  /** Depends on the position, so that a copy of a header inside a row's value is no header. */
  private static int seal(byte[] bytes, int offset, long position) {
    return Checksums.of(bytes, offset, FIELD_BYTES) ^ (int) position;
  }
}
