package io.ogive.formats.parquet;

import io.ogive.core.vector.Batch;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.Codec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Encodes one leaf of one row group in memory: with a dictionary if that pays, or else plain. */
final class ColumnChunkWriter {
  /** Ten whole batches, and about parquet-java's limit. */
  private static final int PAGE_ROWS = 10 * Batch.MAX_ROWS;

  /**
   * A reader holds a page per column; and no codec here looks further back than a quarter of it.
   */
  private static final int PAGE_BYTES = 256 << 10;

  /** The limit of parquet-java and Arrow. */
  private static final int DICTIONARY_BYTES = 1 << 20;

  /** With fewer uses per entry, the codes cost about what the dictionary saves. */
  private static final int USES_PER_ENTRY = 4;

  /**
   * An encoded chunk.
   *
   * @param description its offsets count from the start of {@code bytes}
   */
  record Chunk(ByteSink bytes, ColumnMetaData description) {}

  private final Levels levels;
  private final Entries leaf;
  private final SchemaWriter.Leaf place;
  private final Codec codec;
  private final PlainValues values;
  private final ByteSink out = new ByteSink();
  private final ByteSink page = new ByteSink();
  private final ByteSink compressed = new ByteSink();
  private int[] widened = {};
  private long uncompressedBytes;
  private int entries;

  ColumnChunkWriter(Shredder.Leaf shredded, SchemaWriter.Leaf place, Codec codec) {
    levels = shredded.levels();
    leaf = shredded.entries();
    this.place = place;
    this.codec = codec;
    values = new PlainValues(leaf.vector(), leaf.size(), place.element());
  }

  Chunk write() {
    int[] codes = buildDictionary();
    if (codes != null) {
      writePage(
          new PageHeader()
              .setType(PageType.DICTIONARY_PAGE)
              .setDictionary_page_header(new DictionaryPageHeader(entries, Encoding.PLAIN)));
    }
    int dataOffset = out.size();
    writeDataPages(codes);
    ColumnMetaData description =
        new ColumnMetaData(
                place.element().getType(),
                codes == null
                    ? List.of(Encoding.PLAIN, Encoding.RLE)
                    : List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY),
                place.path(),
                CompressionCodec.valueOf(codec.name()),
                leaf.count(),
                uncompressedBytes,
                out.size(),
                dataOffset)
            .setStatistics(values.statistics(leaf.count()));
    return new Chunk(out, codes == null ? description : description.setDictionary_page_offset(0));
  }

  /** Puts the distinct values in the page and gives each value's code, unless they are too many. */
  private int @Nullable [] buildDictionary() {
    int most = values.count() / USES_PER_ENTRY;
    if (most == 0 || values.areBooleans()) {
      return null;
    }
    // Holds one more than the position of each entry's first use, and stays under half full.
    int[] slots = new int[Integer.highestOneBit(most) * 4];
    int shift = Long.numberOfLeadingZeros(slots.length - 1L);
    int[] codes = new int[values.count()];
    for (int value = 0; value < codes.length; value++) {
      int slot = (int) (values.hash(value) >>> shift);
      while (slots[slot] != 0 && !values.areSame(slots[slot] - 1, value)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] != 0) {
        codes[value] = codes[slots[slot] - 1];
      } else if (entries == most || page.size() > DICTIONARY_BYTES) {
        page.truncate(0);
        return null;
      } else {
        slots[slot] = value + 1;
        codes[value] = entries++;
        values.writeTo(value, value + 1, page);
      }
    }
    return codes;
  }

  private void writeDataPages(int @Nullable [] codes) {
    byte[] repetitions = leaf.repetitions();
    byte[] definitions = leaf.definitions();
    for (int at = 0, end = 0; at < leaf.count(); ) {
      int first = end;
      int start = at;
      // Some readers need a page to end with a row.
      while (at < leaf.count()
          && (repetitions[at] != 0
              || (at - start < PAGE_ROWS
                  && (codes != null || values.length(first, end) < PAGE_BYTES)))) {
        end += definitions[at++] == levels.defined() ? 1 : 0;
      }
      int count = at - start;
      writeLevels(repetitions, start, count, levels.repetition());
      writeLevels(definitions, start, count, levels.defined());
      if (codes == null) {
        values.writeTo(first, end, page);
      } else {
        int width = Levels.width((entries - 1) | 1);
        page.writeByte(width);
        RleHybrid.write(codes, first, end, width, page);
      }
      Encoding encoding = codes == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
      writePage(
          new PageHeader()
              .setType(PageType.DATA_PAGE)
              .setData_page_header(
                  new DataPageHeader(count, encoding, Encoding.RLE, Encoding.RLE)));
    }
  }

  private void writeLevels(byte[] all, int start, int count, int greatest) {
    if (greatest == 0) {
      return;
    }
    widened = widened.length < count ? new int[count] : widened;
    for (int at = 0; at < count; at++) {
      widened[at] = all[start + at];
    }
    int length = page.extend(Integer.BYTES);
    RleHybrid.write(widened, 0, count, Levels.width(greatest), page);
    page.overwrite(length, (long) page.size() - length - Integer.BYTES, Integer.BYTES);
  }

  /** Moves the page to the chunk. */
  private void writePage(PageHeader header) {
    compressed.truncate(0);
    codec.compress(page.bytes(), page.size(), compressed);
    header
        .setUncompressed_page_size(page.size())
        .setCompressed_page_size(compressed.size())
        .setCrc(ParquetPageReader.checksum(compressed));
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try {
      Util.writePageHeader(header, encoded);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.write(encoded.toByteArray(), 0, encoded.size());
    out.write(compressed);
    uncompressedBytes += (long) encoded.size() + page.size();
    page.truncate(0);
  }
}
