package io.ogive.storage.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What the database file knows of its log, by which a log is found under another name, or known to
 * be missing or short. It is written after a record is synced and is not synced itself, so it may
 * lag behind the log but is never ahead of it.
 *
 * @param checkpoint the checkpoint that the log follows
 * @param end where the last commit that returned ends
 * @param path the log's path, or nothing if that is too long
 */
record LogMark(long checkpoint, long end, String path) {
  /** One block of the file system, so that writing it does not write the header again. */
  static final int MAX_BYTES = 4096;

  private static final int FIXED_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;

  /** The mark in a block of {@link #MAX_BYTES}, if there is a whole one. */
  static Optional<LogMark> decode(byte[] block) {
    ByteBuffer fields = ByteBuffer.wrap(block);
    long checkpoint = fields.getLong();
    long end = fields.getLong();
    int length = fields.getInt();
    if (length < 0 || length > MAX_BYTES - FIXED_BYTES) {
      return Optional.empty();
    }
    int checked = fields.position() + length;
    return fields.getInt(checked) == Checksums.of(block, 0, checked)
        ? Optional.of(
            new LogMark(checkpoint, end, new String(block, fields.position(), length, UTF_8)))
        : Optional.empty();
  }

  byte[] encode() {
    byte[] name = path.getBytes(UTF_8);
    int length = name.length <= MAX_BYTES - FIXED_BYTES ? name.length : 0;
    ByteBuffer fields = ByteBuffer.allocate(FIXED_BYTES + length);
    fields.putLong(checkpoint).putLong(end).putInt(length).put(name, 0, length);
    return fields.putInt(Checksums.of(fields.array(), 0, fields.position())).array();
  }
}
