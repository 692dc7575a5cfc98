package io.ogive.formats.parquet;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.plan.FileScan;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.files.DataFile;
import io.ogive.formats.files.FileOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** Scans a Parquet file. Each row group is a morsel, so the rows can be had in the file's order. */
final class ParquetScanStage implements MeasuredScan {
  private final FileScan scan;
  private final OperatorContext context;
  private final boolean truncatesNanoseconds;
  private final List<ParquetField.Typed> fields = new ArrayList<>();
  private final List<Integer> groups = new ArrayList<>();
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicLong rowsRead = new AtomicLong();
  private volatile long rowsToRead;
  private @Nullable ParquetFile file;

  private ParquetScanStage(FileScan scan, OperatorContext context) {
    this.scan = scan;
    this.context = context;
    truncatesNanoseconds =
        new FileOptions(scan.source().options()).flag(ParquetFormat.TRUNCATE_NANOSECONDS, false);
  }

  /** Gives the interface, so that a caller can be verified without loading this class. */
  static Stage of(FileScan scan, OperatorContext context) {
    return new ParquetScanStage(scan, context);
  }

  @Override
  public boolean nextPhase() {
    if (file != null) {
      return false;
    }
    ParquetFile opened =
        ParquetFile.open(
            DataFile.at(scan.source().path()), new FileOptions(scan.source().options()));
    file = opened;
    scan.ordinals().forEach(ordinal -> fields.add(field(opened, ordinal)));
    List<Allowed> hints =
        scan.hints().stream()
            .filter(hint -> !scan.source().columns().get(hint.ordinal()).type().isNested())
            .map(
                hint ->
                    new Allowed(hint.ordinal(), ValueSet.covering(context.bind(hint.condition()))))
            .toList();
    List<RowGroup> all = opened.footer().getRow_groups();
    for (int at = 0; at < all.size(); at++) {
      RowGroup group = all.get(at);
      if (hints.stream().allMatch(hint -> mayMeet(opened, group, hint))) {
        groups.add(at);
      } else {
        context.metrics().noteRowGroupSkipped(group.getNum_rows());
      }
    }
    rowsToRead = groups.stream().map(all::get).mapToLong(RowGroup::getNum_rows).sum();
    return true;
  }

  @Override
  public double shareRead() {
    return (double) rowsRead.get() / Math.max(1, rowsToRead);
  }

  private record Allowed(int ordinal, ValueSet values) {}

  private boolean mayMeet(ParquetFile opened, RowGroup group, Allowed hint) {
    return !(field(opened, hint.ordinal()) instanceof ParquetField.Flat flat)
        || ColumnChunkStatistics.of(opened.footer(), group, flat).mayHold(hint.values());
  }

  private ParquetField.Typed field(ParquetFile opened, int ordinal) {
    ColumnDefinition planned = scan.source().columns().get(ordinal);
    ParquetField field = opened.field(planned.name());
    if (field instanceof ParquetField.Typed typed && !typed.type().equals(planned.type())) {
      field = typed.asText();
    }
    if (field == null
        || !field.definition().type().equals(planned.type())
        || (field.definition().nullable() && !planned.nullable())) {
      throw new OgiveException(
          ErrorCode.BAD_FILE_FORMAT,
          "file '%s' does not have the column %s %s that the statement was planned for"
              .formatted(scan.source().path(), Names.quote(planned.name()), planned.type()));
    }
    if (field instanceof ParquetField.Unreadable unreadable) {
      String problem = "a column of %s is not supported; select the other columns by name";
      throw opened.locate(
          new OgiveException(ErrorCode.NOT_SUPPORTED, problem.formatted(unreadable.content())),
          field);
    }
    return (ParquetField.Typed) field;
  }

  /** A page can be as large as its chunk, so no more workers start than could each hold that. */
  @Override
  public int parallelism() {
    List<RowGroup> all = Objects.requireNonNull(file).footer().getRow_groups();
    long largest = groups.stream().map(all::get).mapToLong(this::bytesRead).max().orElse(0);
    long affordable = context.memory().allowance() / Math.max(1, largest);
    return (int) Math.max(1, Math.min(groups.size(), affordable));
  }

  private long bytesRead(RowGroup group) {
    return fields.stream()
        .flatMap(ParquetField.Typed::leaves)
        .map(field -> group.getColumns().get(field.chunk()))
        .filter(ColumnChunk::isSetMeta_data)
        .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
        .sum();
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker(Objects.requireNonNull(file));
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private final class Worker implements Operator {
    private final List<RowGroup> all;
    private final ParquetBuffers buffers = ParquetBuffers.of(context.memory());
    private final List<FieldReader> readers = new ArrayList<>();
    private volatile int morsel;
    private long left;

    Worker(ParquetFile opened) {
      all = opened.footer().getRow_groups();
      ByteSink stored = buffers.newSink();
      Function<ParquetField.Flat, ParquetColumnReader> open =
          leaf -> new ParquetColumnReader(opened, leaf, truncatesNanoseconds, buffers, stored);
      for (ParquetField.Typed field : fields) {
        if (field instanceof ParquetField.Nested nested) {
          List<LeafRows> leaves =
              nested
                  .leaves()
                  .map(leaf -> new LeafRows(open.apply(leaf), leaf, context.memory(), buffers))
                  .toList();
          readers.add(new NestedReader(opened, nested, leaves));
        } else {
          readers.add(open.apply((ParquetField.Flat) field));
        }
      }
    }

    @Override
    public @Nullable Batch next() {
      while (left == 0) {
        int next = taken.getAndIncrement();
        if (next >= groups.size()) {
          return null;
        }
        morsel = next;
        left = all.get(groups.get(next)).getNum_rows();
        readers.forEach(reader -> reader.start(groups.get(next)));
        context.metrics().noteRowGroupRead();
      }
      int rows = (int) Math.min(left, Batch.MAX_ROWS);
      for (FieldReader reader : readers) {
        rows = Math.min(rows, reader.available());
      }
      List<Vector> columns = new ArrayList<>(readers.size());
      for (FieldReader reader : readers) {
        columns.add(reader.read(rows));
      }
      left -= rows;
      rowsRead.addAndGet(rows);
      return new Batch(columns, rows);
    }

    @Override
    public long morsel() {
      return morsel;
    }

    @Override
    public void close() {
      readers.forEach(FieldReader::close);
      buffers.close();
    }
  }
}
