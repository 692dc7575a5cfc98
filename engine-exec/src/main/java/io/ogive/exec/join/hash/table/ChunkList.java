package io.ogive.exec.join.hash.table;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.memory.Reservation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Copies of build batches, with enough memory reserved to make a table of them. It serves one
 * thread at a time.
 */
public final class ChunkList {
  /** A table up to this size always stays in memory, since spilling it would take more. */
  private static final long SMALL_TABLE_BYTES = 16 * 1024;

  /** Keeps every array of a table, text included, within what an int can index. */
  private static final long LARGEST_TABLE_BYTES = 4_000_000_000L;

  /** A dictionary within both limits is cheaper to keep than a batch of its values is to copy. */
  private static final int SMALL_DICTIONARY_ENTRIES = 1024;

  private static final int SMALL_DICTIONARY_BYTES = 16 * 1024;

  private final List<Type> types;
  private final int bytesPerRow;
  private final Reservation memory;
  private final Set<int[]> countedEntries = Sets.newIdentityHashSet();
  private List<Batch> chunks = new ArrayList<>();
  private long bytes;

  public ChunkList(JoinSpec spec, Reservation memory) {
    this.types = Column.types(spec.right());
    this.bytesPerRow = JoinTableBuilder.bytesPerRow(spec);
    this.memory = memory;
  }

  /**
   * A chunk of the selected rows, which ascend. Unlike the other methods, any thread may call this
   * one.
   */
  public Batch copy(Batch batch, int[] selection, int count) {
    List<Vector> columns = new ArrayList<>(types.size());
    for (int column = 0; column < types.size(); column++) {
      Vector source = batch.column(column);
      if (source instanceof TextVector text && isSmallDictionary(text.entries())) {
        columns.add(Gatherer.copy(text, selection, count));
      } else {
        VectorBuilder builder = VectorBuilder.of(types.get(column));
        builder.ensureCapacity(count);
        if (builder instanceof TextVectorBuilder text) {
          text.ensureTextCapacity(textBytes((TextVector) source, selection, count));
        }
        if (count == batch.size()) {
          builder.append(source, 0, count);
        } else {
          builder.append(source, selection, count);
        }
        columns.add(builder.view());
      }
    }
    return new Batch(columns, count);
  }

  private static boolean isSmallDictionary(TextEntries entries) {
    return entries.stable()
        && entries.size() <= SMALL_DICTIONARY_ENTRIES
        && entries.bytes().length <= SMALL_DICTIONARY_BYTES;
  }

  private static long textBytes(TextVector text, int[] selection, int count) {
    long length = 0;
    for (int i = 0; i < count; i++) {
      length += text.end(selection[i]) - text.start(selection[i]);
    }
    return length;
  }

  /** Adds a chunk unless its memory is refused. */
  public boolean tryAdd(Batch chunk) {
    long total = bytes + bytesFor(chunk);
    boolean granted =
        total <= SMALL_TABLE_BYTES || (total <= LARGEST_TABLE_BYTES && memory.tryResize(total));
    if (granted) {
      add(chunk, total);
    }
    return granted;
  }

  /** Adds a chunk, or fails the query. */
  public void add(Batch chunk) {
    add(chunk, bytes + bytesFor(chunk));
  }

  private void add(Batch chunk, long total) {
    memory.require(total);
    bytes = total;
    chunks.add(chunk);
    for (Vector column : chunk.columns()) {
      if (column instanceof TextVector text) {
        countedEntries.add(text.entries().offsets());
      }
    }
  }

  /** Values count twice, because the table is a second copy while it is being made. */
  private long bytesFor(Batch chunk) {
    long total = (long) chunk.size() * bytesPerRow;
    for (Vector column : chunk.columns()) {
      total +=
          Reservation.VECTOR_OVERHEAD_BYTES + 2 * ColumnAssembler.rowBytes(column, chunk.size());
      if (column instanceof TextVector text && !countedEntries.contains(text.entries().offsets())) {
        total += 2 * ColumnAssembler.entryBytes(text.entries());
      }
    }
    return total;
  }

  public boolean isEmpty() {
    return chunks.isEmpty();
  }

  /** Hands over the chunks. Their memory stays reserved until the reservation is next resized. */
  public List<Batch> takeAll() {
    List<Batch> taken = chunks;
    chunks = new ArrayList<>();
    countedEntries.clear();
    bytes = 0;
    return taken;
  }
}
