package io.ogive.formats.parquet;

import com.google.common.base.Enums;
import io.ogive.core.error.OgiveException;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.Codec;
import io.ogive.formats.compression.MalformedData;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** The pages of one column chunk, one at a time. */
final class ParquetPageReader {
  private final ParquetFile file;
  private final Codec codec;
  private final long largestPage;
  private final ByteSink stored;
  private final ByteSink content;
  private long position;

  /**
   * @param stored holds a page only until it is decompressed, so that columns can share it
   */
  ParquetPageReader(ParquetFile file, ColumnChunk chunk, ByteSink stored, ByteSink content) {
    if (chunk.isSetCrypto_metadata()) {
      throw OgiveException.notSupported("an encrypted column");
    }
    if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
      throw OgiveException.notSupported("a column that is stored in another file");
    }
    MalformedData.check(chunk.isSetMeta_data(), "a column chunk is not described");
    ColumnMetaData description = chunk.getMeta_data();
    Codec known = Enums.getIfPresent(Codec.class, description.getCodec().name()).orNull();
    if (known == null) {
      throw OgiveException.notSupported("the compression " + description.getCodec());
    }
    this.file = file;
    this.stored = stored;
    this.content = content;
    codec = known;
    largestPage = description.getTotal_uncompressed_size();
    // Some writers say 0 for a page that is not there.
    long dictionary = description.getDictionary_page_offset();
    long data = description.getData_page_offset();
    position = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
    MalformedData.check(position > 0 && position < file.size(), "a column chunk is out of place");
  }

  /** Moves to the next page, and gives its header. */
  PageHeader next() {
    ParquetFile.Page page = file.readPageHeader(position);
    PageHeader header = page.header();
    int storedSize = header.getCompressed_page_size();
    int size = header.getUncompressed_page_size();
    MalformedData.check(
        storedSize >= 0
            && storedSize <= file.size() - page.body()
            && size >= 0
            && (size <= largestPage || largestPage == 0),
        "a page has an impossible size");
    position = page.body() + storedSize;

    DataPageHeaderV2 second = header.getData_page_header_v2();
    boolean compressed =
        codec != Codec.UNCOMPRESSED && (second == null || second.isIs_compressed());
    ByteSink target = compressed ? stored : content;
    content.truncate(0);
    target.truncate(0);
    target.extend(storedSize);
    file.read(page.body(), target.bytes(), 0, storedSize);
    MalformedData.check(
        !header.isSetCrc() || header.getCrc() == checksum(target), "a page fails its checksum");
    if (compressed) {
      decompress(second, size);
    }
    return header;
  }

  /** In the second version of a data page, the levels come first and are not compressed. */
  private void decompress(@Nullable DataPageHeaderV2 second, int size) {
    ByteSource block = stored.source();
    if (second != null) {
      long length =
          (long) second.getRepetition_levels_byte_length()
              + second.getDefinition_levels_byte_length();
      content.write(block.bytes(), block.take(length), (int) length);
    }
    if (size > content.size()) {
      codec.decompress(block, size - content.size(), content);
    }
  }

  /** The current page, decompressed. */
  ByteSource content() {
    return content.source();
  }

  static int checksum(ByteSink page) {
    CRC32 checksum = new CRC32();
    checksum.update(page.bytes(), 0, page.size());
    return (int) checksum.getValue();
  }
}
