package io.ogive.formats.parquet;

import com.google.common.collect.Iterables;
import com.google.common.io.CountingOutputStream;
import com.google.common.io.LittleEndianDataOutputStream;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.formats.compression.Codec;
import io.ogive.formats.files.RowSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** Holds one row group at a time, and encodes its columns in parallel. */
final class ParquetWriter implements RowSink {
  /** Sixty batches, as in DuckDB: enough for a dictionary to pay, few enough to skip by. */
  private static final int GROUP_ROWS = 60 * Batch.MAX_ROWS;

  /** Bounds a row group of long rows. */
  private static final long GROUP_BYTES = 64 << 20;

  /** Besides the rows held, there are their plain and their encoded form. */
  private static final int COPIES = 3;

  /** The query's own operators need the rest. */
  private static final int SHARE_OF_ALLOWANCE = 4;

  private final List<Type> types;
  private final SchemaWriter schema;
  private final Codec codec;
  private final CountingOutputStream out;
  private final OperatorContext context;
  private final Reservation memory;
  private final long groupBytes;
  private final List<RowGroup> groups = new ArrayList<>();
  private List<VectorBuilder> held;
  private int rows;

  private ParquetWriter(
      List<Type> types,
      SchemaWriter schema,
      Codec codec,
      OutputStream out,
      OperatorContext context) {
    this.types = types;
    this.schema = schema;
    this.codec = codec;
    this.out = new CountingOutputStream(out);
    this.context = context;
    memory = context.memory().newReservation();
    groupBytes = Math.min(GROUP_BYTES, context.memory().allowance() / SHARE_OF_ALLOWANCE / COPIES);
    held = types.stream().map(VectorBuilder::of).toList();
  }

  static BiFunction<OutputStream, OperatorContext, RowSink> factory(
      List<ColumnDefinition> columns, Codec codec) {
    SchemaWriter schema = new SchemaWriter(columns);
    List<Type> types = ColumnDefinition.types(columns);
    return (out, context) -> new ParquetWriter(types, schema, codec, out, context);
  }

  @Override
  public void write(Batch batch) throws IOException {
    // In steps, because a batch of codes can stand for far more text than it holds.
    for (int row = 0; row < batch.size(); ) {
      int count = Math.min(GROUP_ROWS - rows, rowsWithinShare(batch, row));
      long bytes = 0;
      for (int at = 0; at < held.size(); at++) {
        held.get(at).append(batch.column(at), row, count);
        bytes += held.get(at).retainedBytes();
      }
      row += count;
      rows += count;
      if (rows == GROUP_ROWS || bytes >= groupBytes || !memory.tryResize(COPIES * bytes)) {
        writeRowGroup();
      }
    }
  }

  /** The rows from the first whose text and parts do not outgrow a row group; at least one. */
  private int rowsWithinShare(Batch batch, int first) {
    if (batch.textBytes(first, batch.size() - first) <= groupBytes) {
      return batch.size() - first;
    }
    int row = first;
    for (long bytes = 0; row < batch.size() && bytes <= groupBytes; row++) {
      bytes += batch.textBytes(row, 1);
    }
    return Math.max(1, row - first);
  }

  private void writeRowGroup() throws IOException {
    List<List<ColumnChunkWriter.Chunk>> chunks =
        new ArrayList<>(Collections.nCopies(held.size(), List.of()));
    // The largest columns go first, so that the workers end together.
    List<Integer> order =
        IntStream.range(0, held.size())
            .boxed()
            .sorted(Comparator.comparingLong(at -> -held.get(at).retainedBytes()))
            .toList();
    context.forEachTask(
        held.size(),
        task -> {
          int at = order.get(task);
          chunks.set(at, encode(at));
        });
    writeMagicIfFirst();
    List<ColumnChunk> columns = new ArrayList<>();
    long bytes = 0;
    for (ColumnChunkWriter.Chunk chunk : Iterables.concat(chunks)) {
      ColumnMetaData description = chunk.description();
      description.setData_page_offset(out.getCount() + description.getData_page_offset());
      if (description.isSetDictionary_page_offset()) {
        description.setDictionary_page_offset(out.getCount());
      }
      out.write(chunk.bytes().bytes(), 0, chunk.bytes().size());
      columns.add(new ColumnChunk(0).setMeta_data(description));
      bytes += description.getTotal_uncompressed_size();
    }
    groups.add(new RowGroup(columns, bytes, rows));
    // The arrays of a full group are what the next will need. Those of any other were too large.
    if (rows == GROUP_ROWS && memory.bytes() < COPIES * groupBytes / 2) {
      held.forEach(VectorBuilder::clear);
    } else {
      held = types.stream().map(VectorBuilder::of).toList();
      memory.close();
    }
    rows = 0;
  }

  private List<ColumnChunkWriter.Chunk> encode(int column) {
    List<ColumnChunkWriter.Chunk> chunks = new ArrayList<>();
    Iterator<SchemaWriter.Leaf> places = schema.leaves(column).iterator();
    Shredder.shred(
        held.get(column).view(),
        rows,
        leaf -> chunks.add(new ColumnChunkWriter(leaf, places.next(), codec).write()));
    return chunks;
  }

  @Override
  public void finish() throws IOException {
    if (rows > 0) {
      writeRowGroup();
    }
    writeMagicIfFirst();
    long start = out.getCount();
    long total = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    ColumnOrder order = ColumnOrder.TYPE_ORDER(new TypeDefinedOrder());
    Util.writeFileMetaData(
        new FileMetaData(1, schema.elements(), total, groups)
            .setCreated_by(ParquetFile.WRITER)
            .setColumn_orders(Collections.nCopies(SchemaTree.leaves(schema.elements()), order)),
        out);
    writeInt(Math.toIntExact(out.getCount() - start));
    writeInt(ParquetFile.MAGIC);
  }

  private void writeMagicIfFirst() throws IOException {
    if (out.getCount() == 0) {
      writeInt(ParquetFile.MAGIC);
    }
  }

  private void writeInt(int value) throws IOException {
    new LittleEndianDataOutputStream(out).writeInt(value);
  }
}
