package io.ogive.formats.compression;

import static io.ogive.formats.compression.ZstdFormat.COMPRESSED;
import static io.ogive.formats.compression.ZstdFormat.LARGEST_BLOCK;
import static io.ogive.formats.compression.ZstdFormat.RAW;
import static io.ogive.formats.compression.ZstdFormat.STREAMS;

/** Writes one Zstandard frame (RFC 8878). Each block has entropy codes of its own. */
final class ZstdEncoder {
  private static final int FOUR_BYTE_CONTENT_SIZE = 0x80;

  /** In the header of literals: sizes in their widest form, of 18 bits if there are two. */
  private static final int WIDEST_SIZES = 3 << 2;

  private static final int SIZE_BITS = 18;

  /** Fewer literals than this do not pay for the description of a code. */
  private static final int FEWEST_CODED_LITERALS = 64;

  /** Enough states for every code of every field. */
  private static final int SMALLEST_LOG = 6;

  private final byte[] bytes;
  private final int length;
  private final ByteSink out;
  private final MatchFinder finder;
  private final ByteSink literals = new ByteSink();
  private final Series copied;
  private final Series offsets;
  private final Series matched;
  private int sequences;
  private int lastDistance;

  ZstdEncoder(byte[] bytes, int length, ByteSink out) {
    this.bytes = bytes;
    this.length = length;
    this.out = out;
    finder = new MatchFinder(bytes, length);
    int most = Math.min(length, LARGEST_BLOCK) / MatchFinder.SHORTEST;
    copied = new Series(SequenceField.LITERALS, most);
    offsets = new Series(SequenceField.OFFSET, most);
    matched = new Series(SequenceField.MATCH, most);
  }

  void writeFrame() {
    out.writeFixed(ZstdFormat.MAGIC, Integer.BYTES);
    out.writeByte(FOUR_BYTE_CONTENT_SIZE | ZstdFormat.SINGLE_SEGMENT);
    out.writeFixed(length, Integer.BYTES);
    int start = 0;
    do {
      int size = Math.min(LARGEST_BLOCK, length - start);
      writeBlock(start, start + size);
      start += size;
    } while (start < length);
  }

  private void writeBlock(int start, int end) {
    literals.truncate(0);
    sequences = 0;
    // The block before may have been stored raw, and then the decoder never saw its distances.
    lastDistance = 0;
    int tail = finder.find(start, end, this::addSequence);
    literals.write(bytes, tail, end - tail);
    int header = out.extend(3);
    int body = out.size();
    writeLiterals();
    writeSequences();
    int kind = COMPRESSED;
    if (out.size() - body >= end - start) {
      kind = RAW;
      out.truncate(body);
      out.write(bytes, start, end - start);
    }
    out.overwrite(header, (out.size() - body) << 3 | kind << 1 | (end == length ? 1 : 0), 3);
  }

  private void addSequence(int literalStart, int count, int distance, int matchLength) {
    literals.write(bytes, literalStart, count);
    copied.values[sequences] = count;
    offsets.values[sequences] =
        distance == lastDistance && count > 0 ? 1 : distance + SequenceField.RECENT;
    matched.values[sequences++] = matchLength;
    lastDistance = distance;
  }

  private void writeLiterals() {
    int start = out.size();
    if (literals.size() < FEWEST_CODED_LITERALS || !writeCodedLiterals()) {
      out.truncate(start);
      out.writeFixed(literals.size() << 4 | WIDEST_SIZES | RAW, 3);
      out.write(literals);
    }
  }

  /** Says whether that saved anything. */
  private boolean writeCodedLiterals() {
    int count = literals.size();
    int header = out.extend(5);
    int body = out.size();
    HuffmanCode code = HuffmanCode.fitting(literals.bytes(), count).orElse(null);
    if (code == null || !code.describe(out)) {
      return false;
    }
    int lengths = out.extend((STREAMS - 1L) * Short.BYTES);
    int each = (count + STREAMS - 1) / STREAMS;
    for (int stream = 0; stream < STREAMS; stream++) {
      int before = out.size();
      code.encode(literals.bytes(), stream * each, Math.min(count, (stream + 1) * each), out);
      if (stream < STREAMS - 1) {
        out.overwrite(lengths + stream * Short.BYTES, out.size() - before, Short.BYTES);
      }
    }
    long size = (long) out.size() - body;
    out.overwrite(header, (size << SIZE_BITS | count) << 4 | WIDEST_SIZES | COMPRESSED, 5);
    return size < count;
  }

  private void writeSequences() {
    if (sequences >= ZstdFormat.THREE_BYTE_COUNT) {
      out.writeByte(0xFF);
      out.writeFixed(sequences - ZstdFormat.THREE_BYTE_COUNT, Short.BYTES);
    } else {
      if (sequences >= ZstdFormat.TWO_BYTE_COUNT) {
        out.writeByte(ZstdFormat.TWO_BYTE_COUNT + (sequences >>> Byte.SIZE));
      }
      out.writeByte(sequences);
    }
    if (sequences == 0) {
      return;
    }
    int modes = out.extend(1);
    out.overwrite(modes, copied.begin() << 6 | offsets.begin() << 4 | matched.begin() << 2, 1);
    // All in the reverse of the order in which it is read.
    BitWriter bits = new BitWriter(out);
    for (int at = sequences - 1; at >= 0; at--) {
      if (at < sequences - 1) {
        offsets.stepBack(at, bits);
        matched.stepBack(at, bits);
        copied.stepBack(at, bits);
      }
      copied.writeExtraBits(at, bits);
      matched.writeExtraBits(at, bits);
      offsets.writeExtraBits(at, bits);
    }
    matched.writeState(bits);
    offsets.writeState(bits);
    copied.writeState(bits);
    bits.flushWithEndMark();
  }

  /** One field of all of a block's sequences. */
  private final class Series {
    private final SequenceField field;
    private final int[] values;
    private final byte[] codes;
    private FseTable table = FseTable.ofOnly(0);
    private int state;

    Series(SequenceField field, int capacity) {
      this.field = field;
      values = new int[capacity];
      codes = new byte[capacity];
    }

    /** Chooses and writes the table, and gives the number of its mode. */
    @SuppressWarnings("EnumOrdinal") // The modes are declared in the format's order.
    int begin() {
      int[] counts = new int[field.codeCount()];
      for (int at = 0; at < sequences; at++) {
        codes[at] = (byte) field.code(values[at]);
        counts[codes[at]]++;
      }
      int last = codes[sequences - 1];
      boolean alone = counts[last] == sequences;
      if (alone) {
        table = FseTable.ofOnly(last);
        out.writeByte(last);
      } else {
        int log = Math.max(SMALLEST_LOG, FseTable.highestBit(sequences) - 1);
        table = FseTable.fitting(counts, Math.min(field.largestLog(), log));
        table.describe(out);
      }
      state = table.lastState(last);
      return (alone ? SequenceField.Mode.ONE_CODE : SequenceField.Mode.DESCRIBED).ordinal();
    }

    void stepBack(int at, BitWriter bits) {
      state = table.previous(state, codes[at], bits);
    }

    void writeExtraBits(int at, BitWriter bits) {
      field.writeExtraBits(values[at], codes[at], bits);
    }

    void writeState(BitWriter bits) {
      table.writeState(state, bits);
    }
  }
}
