package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The part of a {@link ColumnReader} that turns codes and offsets into text. */
final class TextReader {
  /** Fetching one entry costs about as much as loading this many with the whole dictionary. */
  private static final int ENTRIES_PER_FETCH = 32;

  /** The compressed bytes that one loop expands: with their positions, they fit the L1 cache. */
  private static final int STRETCH_BYTES = 2048;

  private final ColumnInput input;
  private TextTables tables = TextTables.NONE;
  private @Nullable TextEntries dictionary;
  private @Nullable SymbolTable symbols;
  private int entriesFetched;
  private int[] codes = {};
  private int[] offsets = {};
  private int[] positions = {};
  private int[] searched = {};
  private byte[] bytes = {};

  TextReader(ColumnInput input) {
    this.input = input;
  }

  void moveTo(TextTables next) {
    tables = next;
    dictionary = null;
    symbols = null;
    entriesFetched = 0;
  }

  /**
   * Reads {@code count} rows: those selected, or the whole chunk.
   *
   * @param scratch has room for that many
   */
  TextVector read(
      ColumnChunk chunk,
      int @Nullable [] selection,
      int count,
      long[] scratch,
      long @Nullable [] nulls) {
    if (codes.length < count) {
      codes = new int[scratch.length];
      offsets = new int[scratch.length + 1];
    }
    IntegerBlock block = chunk.block();
    if (chunk.encoding() == Encoding.DICTIONARY) {
      readCodes(block, selection, count, scratch);
      return lookUp(count, nulls);
    }
    if (chunk.encoding() == Encoding.PLAIN_TEXT && selection == null) {
      IntegerDecoder.decode(input, block, count + 1, 0, offsets);
      makeRoom(offsets[count]);
      input.copy((int) block.base(), offsets[count], bytes, 0);
      return plain(count, nulls);
    }
    if (selection == null) {
      expandChunk(block, count);
      return plain(count, nulls);
    }
    // All offsets are read before any text, so that the pages are visited in order.
    readCodes(block, selection, count, scratch);
    IntegerBlock ends =
        IntegerBlock.ofBytes(block.address() + block.width(), block.base(), block.width(), 0);
    IntegerDecoder.gather(input, ends, selection, count, scratch);
    if (chunk.encoding() == Encoding.PLAIN_TEXT) {
      copy(codes, scratch, count);
    } else {
      expand(codes, scratch, count);
    }
    return plain(count, nulls);
  }

  /** See {@link ColumnReader#keepContaining}. */
  void keepContaining(ColumnChunk chunk, byte[] sought, boolean ignoreCase, long[] candidates) {
    SymbolSearch search = new SymbolSearch(symbols(), sought, ignoreCase);
    int rows = chunk.rows();
    if (searched.length <= rows) {
      searched = new int[rows + 1];
    }
    IntegerDecoder.decode(input, chunk.block(), rows + 1, 0, searched);
    int at = input.open((int) chunk.block().base(), searched[rows]);
    long[] found = new long[candidates.length];
    search.mark(input.bytes(), at, searched, rows, found);
    Arrays.setAll(candidates, word -> candidates[word] & found[word]);
  }

  private void readCodes(
      IntegerBlock block, int @Nullable [] selection, int count, long[] scratch) {
    if (selection != null) {
      IntegerDecoder.gather(input, block, selection, count, scratch);
    } else if (block.runs() > 0) {
      IntegerDecoder.decode(input, block, count, scratch);
    } else {
      IntegerDecoder.decode(input, block, count, (int) block.base(), codes);
      return;
    }
    int[] target = codes;
    for (int i = 0; i < count; i++) {
      target[i] = (int) scratch[i];
    }
  }

  /** Fetches entries one by one until that has cost as much as loading them all would. */
  private TextVector lookUp(int count, long @Nullable [] nulls) {
    if (dictionary == null) {
      entriesFetched += count;
      // Jumping among hated pages would read each of them many times.
      if (!input.hatesPages() && entriesFetched * ENTRIES_PER_FETCH < tables.dictionarySize()) {
        long[] ends = new long[count];
        for (int i = 0; i < count; i++) {
          ends[i] = IntegerDecoder.get(input, tables.dictionary(), codes[i] + 1);
          codes[i] = (int) IntegerDecoder.get(input, tables.dictionary(), codes[i]);
        }
        copy(codes, ends, count);
        return plain(count, nulls);
      }
      dictionary = loadDictionary();
    }
    return new TextVector(dictionary, codes, nulls);
  }

  private TextEntries loadDictionary() {
    String constant = tables.constant();
    if (constant != null) {
      byte[] only = constant.getBytes(StandardCharsets.UTF_8);
      return new TextEntries(only, new int[] {0, only.length}, 1, true);
    }
    int size = tables.dictionarySize();
    int[] starts = new int[size + 1];
    IntegerDecoder.decode(input, tables.dictionary(), size + 1, 0, starts);
    byte[] text = new byte[starts[size] + LittleEndian.SLACK];
    input.copy((int) tables.dictionary().base(), starts[size], text, 0);
    return new TextEntries(text, starts, size, true);
  }

  private void copy(int[] starts, long[] ends, int count) {
    int written = 0;
    for (int i = 0; i < count; i++) {
      int length = (int) ends[i] - starts[i];
      makeRoom(written + length);
      input.copy(starts[i], length, bytes, written);
      written += length;
      offsets[i + 1] = written;
    }
  }

  private SymbolTable symbols() {
    if (symbols == null) {
      symbols = SymbolTable.readFrom(input, tables.symbolsAddress());
    }
    return symbols;
  }

  /** Expands many values in one loop, which spares a mispredicted branch at the end of each. */
  private void expandChunk(IntegerBlock block, int count) {
    SymbolTable table = symbols();
    IntegerDecoder.decode(input, block, count + 1, 0, offsets);
    if (positions.length == 0) {
      positions = new int[STRETCH_BYTES + 1];
    }
    int start = 0;
    int written = 0;
    int row = 1;
    while (row <= count) {
      int last = row;
      while (last < count && offsets[last + 1] - start <= STRETCH_BYTES) {
        last++;
      }
      int length = offsets[last] - start;
      makeRoom(written + mostExpanded(length));
      int at = input.open((int) block.base() + start, length);
      if (last == row) {
        offsets[row++] = table.expand(input.bytes(), at, at + length, bytes, written);
      } else {
        table.expandAll(input.bytes(), at, length, bytes, written, positions);
        for (; row <= last; row++) {
          offsets[row] = positions[offsets[row] - start];
        }
      }
      start += length;
      written = offsets[last];
    }
  }

  private static int mostExpanded(int length) {
    return Math.min(length * SymbolTable.MAX_LENGTH, SegmentWriter.CHUNK_TEXT_BYTES);
  }

  private void expand(int[] starts, long[] ends, int count) {
    SymbolTable table = symbols();
    int written = 0;
    for (int i = 0; i < count; i++) {
      int length = (int) ends[i] - starts[i];
      makeRoom(written + mostExpanded(length));
      int at = input.open(starts[i], length);
      written = table.expand(input.bytes(), at, at + length, bytes, written);
      offsets[i + 1] = written;
    }
  }

  private void makeRoom(int length) {
    if (bytes.length < length + LittleEndian.SLACK) {
      bytes =
          Arrays.copyOf(
              bytes, Math.max(length + LittleEndian.SLACK, bytes.length + bytes.length / 2));
    }
  }

  private TextVector plain(int count, long @Nullable [] nulls) {
    return TextVector.plain(new TextEntries(bytes, offsets, count, false), nulls);
  }
}
