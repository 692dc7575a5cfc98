package io.ogive.storage.column;

import io.ogive.core.vector.Batch;

/** The buffers with which a writer encodes one chunk of one column after another. */
final class EncoderBuffers {
  final IntegerEncoder integers = new IntegerEncoder();
  final long[] values = new long[Batch.MAX_ROWS];
  final long[] keys = new long[Batch.MAX_ROWS];
  final int[] offsets = new int[Batch.MAX_ROWS + 1];
  private byte[] compressed = {};

  byte[] compressed(int length) {
    if (compressed.length < length) {
      compressed = new byte[length + length / 4];
    }
    return compressed;
  }

  long retainedBytes() {
    return 5L * Batch.MAX_ROWS * Long.BYTES + compressed.length;
  }
}
