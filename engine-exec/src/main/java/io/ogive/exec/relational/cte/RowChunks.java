package io.ogive.exec.relational.cte;

import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.RowStore;
import java.util.ArrayList;
import java.util.List;

/** Rows in several stores, each of which can be read while later ones are still to be written. */
final class RowChunks implements AutoCloseable {
  private final List<RowStore> chunks = new ArrayList<>();

  /** Takes over a store that gets no more rows. */
  void add(RowStore chunk) {
    if (!chunk.isEmpty()) {
      chunks.add(chunk);
      chunk.finishWriting();
    }
  }

  boolean isEmpty() {
    return chunks.isEmpty();
  }

  int size() {
    return chunks.size();
  }

  RowStore get(int index) {
    return chunks.get(index);
  }

  /** One pass over the rows that are here now. */
  Stage read(OperatorContext reader) {
    return chunks.size() == 1
        ? chunks.get(0).read(reader)
        : new ConcatenatedStage(chunks.stream().map(chunk -> chunk.read(reader)).toList());
  }

  @Override
  public void close() {
    chunks.forEach(RowStore::close);
    chunks.clear();
  }
}
