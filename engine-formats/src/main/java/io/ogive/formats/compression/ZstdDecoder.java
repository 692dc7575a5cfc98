package io.ogive.formats.compression;

import static io.ogive.formats.compression.ZstdFormat.COMPRESSED;
import static io.ogive.formats.compression.ZstdFormat.RAW;
import static io.ogive.formats.compression.ZstdFormat.RUN;
import static io.ogive.formats.compression.ZstdFormat.STREAMS;

import com.dynatrace.hash4j.hashing.Hashing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one Zstandard frame (RFC 8878) that needs no dictionary. */
final class ZstdDecoder {
  /** The magic number of a frame that holds no data, without its lowest four bits. */
  private static final long SKIPPABLE = 0x184D2A5;

  private static final int HAS_CHECKSUM = 4;

  private final OutputWindow out;
  private final ByteSink literals = new ByteSink();
  private final int[] recent = {1, 4, 8};
  private @Nullable HuffmanCode huffman;
  private @Nullable FseTable literalCodes;
  private @Nullable FseTable offsetCodes;
  private @Nullable FseTable matchCodes;

  private ZstdDecoder(OutputWindow out) {
    this.out = out;
  }

  static void decompress(ByteSource in, OutputWindow out) {
    while (in.remaining() > 0) {
      long magic = in.readUnsigned(Integer.BYTES);
      if (magic >>> 4 == SKIPPABLE) {
        in.take(in.readUnsigned(Integer.BYTES));
      } else {
        MalformedData.check(magic == ZstdFormat.MAGIC, "a block is not Zstandard");
        new ZstdDecoder(out).readFrame(in);
      }
    }
  }

  private void readFrame(ByteSource in) {
    int first = out.position();
    int descriptor = in.readByte();
    int single = (descriptor & ZstdFormat.SINGLE_SEGMENT) == 0 ? 0 : 1;
    // The whole output is at hand, so the sizes of the window and the content are of no use.
    in.take(1 - single);
    long dictionary = in.readUnsigned((1 << (descriptor & 3)) / 2);
    MalformedData.check(dictionary == 0, "a Zstandard frame needs a dictionary");
    in.take(descriptor >>> 6 == 0 ? single : 1 << (descriptor >>> 6));
    for (boolean last = false; !last; ) {
      int header = (int) in.readUnsigned(3);
      int size = header >>> 3;
      last = (header & 1) != 0;
      switch (header >>> 1 & 3) {
        case RAW -> out.copy(in, size);
        case RUN -> out.fill(in.readByte(), size);
        case COMPRESSED -> readBlock(in.slice(size));
        default -> throw new MalformedData("a Zstandard block is of an unknown kind");
      }
    }
    if ((descriptor & HAS_CHECKSUM) != 0) {
      int checksum =
          (int) Hashing.xxh64().hashBytesToLong(out.bytes(), first, out.position() - first);
      MalformedData.check(
          checksum == (int) in.readUnsigned(Integer.BYTES), "a Zstandard frame fails its checksum");
    }
  }

  private void readBlock(ByteSource in) {
    ByteSource unmatched = readLiterals(in);
    int count = in.readByte();
    if (count == 0xFF) {
      count = ZstdFormat.THREE_BYTE_COUNT + (int) in.readUnsigned(Short.BYTES);
    } else if (count >= ZstdFormat.TWO_BYTE_COUNT) {
      count = (count - ZstdFormat.TWO_BYTE_COUNT) << Byte.SIZE | in.readByte();
    }
    if (count > 0) {
      int modes = in.readByte();
      SequenceField.Mode[] all = SequenceField.Mode.values();
      literalCodes = SequenceField.LITERALS.readTable(all[modes >>> 6], in, literalCodes);
      offsetCodes = SequenceField.OFFSET.readTable(all[modes >>> 4 & 3], in, offsetCodes);
      matchCodes = SequenceField.MATCH.readTable(all[modes >>> 2 & 3], in, matchCodes);
      runSequences(
          count, new BackwardBitReader(in), unmatched, literalCodes, offsetCodes, matchCodes);
    }
    out.copy(unmatched, unmatched.remaining());
  }

  private ByteSource readLiterals(ByteSource in) {
    int first = in.readByte();
    int kind = first & 3;
    int form = first >>> 2 & 3;
    literals.truncate(0);
    if (kind == RAW || kind == RUN) {
      int size =
          form % 2 == 0 ? first >>> 3 : first >>> 4 | (int) in.readUnsigned((form + 1) / 2) << 4;
      if (kind == RAW) {
        return in.slice(size);
      }
      literals.extend(size);
      Arrays.fill(literals.bytes(), 0, size, (byte) in.readByte());
      return literals.source();
    }
    int furtherBytes = Math.max(2, form + 1);
    int sizeBits = 4 * furtherBytes + 2;
    long sizes = first >>> 4 | in.readUnsigned(furtherBytes) << 4;
    ByteSource coded = in.slice(sizes >>> sizeBits);
    literals.extend(sizes & ((1 << sizeBits) - 1));
    if (kind == COMPRESSED) {
      huffman = HuffmanCode.read(coded);
    }
    if (huffman == null) {
      throw new MalformedData("the first block repeats a Huffman code");
    }
    readStreams(huffman, coded, form == 0 ? 1 : STREAMS);
    return literals.source();
  }

  private void readStreams(HuffmanCode code, ByteSource in, int streams) {
    ByteSource lengths = in.slice((streams - 1L) * Short.BYTES);
    int each = (literals.size() + streams - 1) / streams;
    for (int stream = 0; stream < streams; stream++) {
      long length = stream < streams - 1 ? lengths.readUnsigned(Short.BYTES) : in.remaining();
      int end = Math.min(literals.size(), (stream + 1) * each);
      code.decode(in.slice(length), literals.bytes(), stream * each, end);
    }
  }

  private void runSequences(
      int count,
      BackwardBitReader bits,
      ByteSource unmatched,
      FseTable literalTable,
      FseTable offsetTable,
      FseTable matchTable) {
    int literalState = literalTable.readState(bits);
    int offsetState = offsetTable.readState(bits);
    int matchState = matchTable.readState(bits);
    for (int left = count; left > 0; left--) {
      int offset = SequenceField.OFFSET.read(offsetTable.symbol(offsetState), bits);
      int matched = SequenceField.MATCH.read(matchTable.symbol(matchState), bits);
      int copied = SequenceField.LITERALS.read(literalTable.symbol(literalState), bits);
      out.copy(unmatched, copied);
      out.repeat(distance(offset, copied), matched);
      if (left > 1) {
        literalState = literalTable.next(literalState, bits);
        matchState = matchTable.next(matchState, bits);
        offsetState = offsetTable.next(offsetState, bits);
      }
    }
    bits.checkUsedUp();
  }

  /** The distance that an offset stands for, which becomes the most recent. */
  private int distance(int offset, int copied) {
    // Right after a match, its own distance would be pointless, so the choices shift by one.
    int choice = copied == 0 ? offset : offset - 1;
    int distance;
    if (offset > SequenceField.RECENT) {
      distance = offset - SequenceField.RECENT;
    } else if (choice == 0) {
      return recent[0];
    } else {
      distance = choice == SequenceField.RECENT ? recent[0] - 1 : recent[choice];
    }
    if (choice > 1) {
      recent[2] = recent[1];
    }
    recent[1] = recent[0];
    recent[0] = distance;
    return distance;
  }
}
