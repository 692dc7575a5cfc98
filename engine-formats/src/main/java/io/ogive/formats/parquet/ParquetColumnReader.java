package io.ogive.formats.parquet;

import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.MalformedData;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/**
 * Reads one leaf for one worker, chunk after chunk. Within a nested column, its rows are entries.
 */
final class ParquetColumnReader implements FieldReader {
  /** A dictionary's entry has a number or an offset and a code, and perhaps a converted copy. */
  private static final int BYTES_PER_ENTRY = 2 * Long.BYTES;

  private final ParquetFile file;
  private final ParquetField.Flat field;
  private final boolean truncatesNanoseconds;
  private final ByteSink stored;
  private final ByteSink content;
  private final ByteSink scratch;
  private final ParquetBuffers dictionaryBuffers;
  private final RawValues raw;
  private final ParquetConversion conversion;
  private final Gatherer gatherer = new Gatherer();
  private final long[] nulls = NullBits.allocate(Batch.MAX_ROWS);
  private int[] levels = {};
  private int[] positions = {};

  private int rowGroup;
  private long leftInChunk;
  private @Nullable ParquetPageReader pages;
  private @Nullable Vector dictionary;
  private int dictionarySize;

  private int leftInPage;
  private @Nullable RleHybrid repetition;
  private @Nullable RleHybrid presence;
  private ByteSource values = new ByteSink().source();
  private Encoding encoding = Encoding.PLAIN;

  // Made on first use, because a page of NULLs need not have even the header of its encoding.
  private @Nullable RleHybrid codes;
  private ValueDecoders.@Nullable Decoder decoder;

  /**
   * @param stored see {@link ParquetPageReader}
   */
  ParquetColumnReader(
      ParquetFile file,
      ParquetField.Flat field,
      boolean truncatesNanoseconds,
      ParquetBuffers buffers,
      ByteSink stored) {
    this.file = file;
    this.field = field;
    this.truncatesNanoseconds = truncatesNanoseconds;
    this.stored = stored;
    content = buffers.newSink();
    scratch = buffers.newSink();
    dictionaryBuffers = buffers.others();
    raw = new RawValues(buffers.newSink());
    conversion = new ParquetConversion(field, truncatesNanoseconds);
  }

  @Override
  public void start(int group) {
    rowGroup = group;
    pages = null;
    dictionary = null;
    dictionaryBuffers.close();
  }

  /** Whether all of the chunk has been read. */
  boolean isAtEnd() {
    return pages != null && leftInChunk == 0 && leftInPage == 0;
  }

  @Override
  public int available() {
    try {
      while (leftInPage == 0) {
        nextPage();
      }
      return leftInPage;
    } catch (MalformedData | OgiveException failure) {
      throw locate(failure);
    }
  }

  @Override
  public Vector read(int rows) {
    try {
      advance(rows);
      return decode(rows, readNulls(rows));
    } catch (MalformedData | OgiveException failure) {
      throw locate(failure);
    }
  }

  /** Appends the levels of the next entries, and gives the rows of the leaf's vector among them. */
  Batch readEntries(int count, ByteSink repetitions, ByteSink definitions) {
    try {
      advance(count);
      Levels leaf = field.levels();
      readLevels(repetition, leaf.repetition(), count, repetitions);
      readLevels(presence, leaf.defined(), count, definitions);
      int rows = 0;
      for (int at = 0; at < count; at++) {
        int level = levels[at];
        levels[rows] = level == leaf.defined() ? 1 : 0;
        rows += level >= leaf.listed() ? 1 : 0;
      }
      return new Batch(List.of(decode(rows, markNulls(rows))), rows);
    } catch (MalformedData | OgiveException failure) {
      throw locate(failure);
    }
  }

  private void advance(int count) {
    leftInPage -= count;
    if (positions.length < count) {
      positions = new int[count];
      levels = new int[count];
    }
  }

  private void readLevels(@Nullable RleHybrid source, int greatest, int count, ByteSink target) {
    if (source == null) {
      Arrays.fill(levels, 0, count, 0);
    } else {
      source.read(levels, count);
    }
    int first = target.extend(count);
    byte[] bytes = target.bytes();
    int outside = 0;
    for (int at = 0; at < count; at++) {
      bytes[first + at] = (byte) levels[at];
      outside |= greatest - levels[at];
    }
    MalformedData.check(outside >= 0, "a level is deeper than its schema");
  }

  private OgiveException locate(RuntimeException failure) {
    return failure instanceof MalformedData damage
        ? file.locate(damage, rowGroup, field)
        : file.locate((OgiveException) failure, field);
  }

  private void nextPage() {
    if (pages == null) {
      RowGroup group = file.footer().getRow_groups().get(rowGroup);
      ColumnChunk chunk = group.getColumns().get(field.chunk());
      pages = new ParquetPageReader(file, chunk, stored, content);
      leftInChunk =
          field.levels().repetition() == 0
              ? group.getNum_rows()
              : chunk.getMeta_data().getNum_values();
    }
    PageHeader header = pages.next();
    ByteSource page = pages.content();

    if (header.getType() == PageType.DICTIONARY_PAGE && header.isSetDictionary_page_header()) {
      readDictionary(header.getDictionary_page_header(), page);
    } else if (header.getType() == PageType.DATA_PAGE && header.isSetData_page_header()) {
      DataPageHeader first = header.getData_page_header();
      ByteSource repetitions =
          levelBytes(page, field.levels().repetition(), first.getRepetition_level_encoding());
      ByteSource definitions =
          levelBytes(page, field.levels().defined(), first.getDefinition_level_encoding());
      startLevels(repetitions, definitions);
      startPage(first.getNum_values(), first.getEncoding(), page);
    } else if (header.getType() == PageType.DATA_PAGE_V2 && header.isSetData_page_header_v2()) {
      DataPageHeaderV2 second = header.getData_page_header_v2();
      ByteSource repetitions = page.slice(second.getRepetition_levels_byte_length());
      startLevels(repetitions, page.slice(second.getDefinition_levels_byte_length()));
      startPage(second.getNum_values(), second.getEncoding(), page);
    } else {
      MalformedData.check(header.getType() == PageType.INDEX_PAGE, "a page is not described");
    }
  }

  /** In the first version of a data page, levels that can only be 0 are left out. */
  private static ByteSource levelBytes(ByteSource page, int greatest, Encoding used) {
    if (greatest > 0 && used != Encoding.RLE) {
      throw OgiveException.notSupported("the encoding " + used + " for NULLs and lists");
    }
    return page.slice(greatest > 0 ? page.readUnsigned(Integer.BYTES) : 0);
  }

  private void startLevels(ByteSource repetitions, ByteSource definitions) {
    repetition = levelDecoder(repetitions, field.levels().repetition());
    presence = levelDecoder(definitions, field.levels().defined());
  }

  private static @Nullable RleHybrid levelDecoder(ByteSource bytes, int greatest) {
    return greatest == 0 ? null : new RleHybrid(bytes, Levels.width(greatest));
  }

  private void readDictionary(DictionaryPageHeader header, ByteSource page) {
    MalformedData.check(dictionary == null, "a column chunk has too few rows");
    dictionarySize = header.getNum_values();
    long leastBits = field.physical() == PhysicalType.BOOLEAN ? 1 : Byte.SIZE;
    MalformedData.check(
        dictionarySize >= 0 && dictionarySize * leastBits <= (long) page.remaining() * Byte.SIZE,
        "a dictionary has an impossible size");
    dictionaryBuffers.reserve((long) dictionarySize * BYTES_PER_ENTRY);
    // Consumers may keep a dictionary, so its arrays are never used again.
    ByteSink bytes = dictionaryBuffers.newSink();
    bytes.extend(field.physical().isNumber() ? 0 : page.remaining());
    RawValues entries = new RawValues(bytes);
    entries.reset(dictionarySize, field.physical());
    ValueDecoders.plain(field, page).read(dictionarySize, entries);
    dictionary =
        new ParquetConversion(field, truncatesNanoseconds).apply(entries, dictionarySize, true);
  }

  private void startPage(int rows, Encoding used, ByteSource rest) {
    MalformedData.check(rows >= 0 && rows <= leftInChunk, "a column chunk has too many rows");
    leftInChunk -= rows;
    leftInPage = rows;

    values = rest;
    encoding = used;
    codes = null;
    decoder = null;
  }

  private Vector decode(int rows, int present) {
    boolean coded = encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY;
    Vector source;
    if (coded && present > 0) {
      source = readCodes(present);
    } else {
      source = readValues(present);
      if (present == rows) {
        return source;
      }
      Selections.selectAll(positions, present);
    }
    if (present == rows) {
      return gatherer.gather(source, positions, rows);
    }
    spread(present, rows);
    return gatherer.gather(source, positions, rows).withNulls(nulls);
  }

  /** Gives the number of rows that are not NULL, and marks the others if there are any. */
  private int readNulls(int rows) {
    if (presence == null || presence.skipRunOf(1, rows)) {
      return rows;
    }
    presence.read(levels, rows);
    return markNulls(rows);
  }

  private int markNulls(int rows) {
    Arrays.fill(nulls, 0);
    int present = 0;
    int seen = 0;
    for (int row = 0; row < rows; row++) {
      nulls[row >>> 6] |= (levels[row] ^ 1L) << row;
      present += levels[row];
      seen |= levels[row];
    }
    MalformedData.check(seen <= 1, "a value is neither present nor NULL");
    return present;
  }

  private Vector readValues(int count) {
    raw.reset(count, field.physical());
    if (count > 0) {
      decoder = decoder == null ? ValueDecoders.of(encoding, field, values, scratch) : decoder;
      decoder.read(count, raw);
    }
    return conversion.apply(raw, count, false);
  }

  private Vector readCodes(int count) {
    Vector entries = dictionary;
    if (entries == null) {
      throw new MalformedData("a column chunk lacks its dictionary");
    }
    codes = codes == null ? new RleHybrid(values, values.readByte()) : codes;
    codes.read(positions, count);
    int last = dictionarySize - 1;
    int outside = 0;
    for (int i = 0; i < count; i++) {
      outside |= positions[i] | (last - positions[i]);
    }
    MalformedData.check(outside >= 0, "a value is not in its dictionary");
    return entries;
  }

  /** Moves the positions of the values apart, to their rows. A NULL gets position 0. */
  private void spread(int present, int rows) {
    int from = present;
    for (int row = rows - 1; row >= 0; row--) {
      from -= levels[row];
      positions[row] = positions[from] & -levels[row];
    }
  }

  @Override
  public void close() {
    dictionaryBuffers.close();
  }
}
