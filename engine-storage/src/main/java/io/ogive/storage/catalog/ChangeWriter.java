package io.ogive.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeFormat;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.storage.blob.Serialization;
import io.ogive.storage.block.BlockEncoder;
import io.ogive.storage.index.BTree;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableTail;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Encodes the changes that lead from one state to a later one. */
@SuppressWarnings("ReferenceEquality") // Unchanged parts are the same objects.
public final class ChangeWriter {
  private final DataOutput output;

  private ChangeWriter(DataOutput output) {
    this.output = output;
  }

  /** The changes, which are no bytes at all if the states are alike. */
  public static byte[] between(CatalogState before, CatalogState after) {
    return Serialization.encode(
        output -> {
          ChangeWriter writer = new ChangeWriter(output);
          writer.writeTables(before, after);
          writer.writeViews(before, after);
          writer.writeTypes(before, after);
        });
  }

  private void writeTables(CatalogState before, CatalogState after) throws IOException {
    Map<Integer, StoredTable> unmatched = new LinkedHashMap<>();
    before.tables().forEach(table -> unmatched.put(table.id(), table));
    for (StoredTable table : after.tables()) {
      StoredTable old = unmatched.remove(table.id());
      // An altered table is described afresh. That is rare, and copies none of its pages.
      if (old == null || old.definition() != table.definition()) {
        start(ChangeTags.CREATE_TABLE, table);
        writeText(table.definition().name());
        writeColumns(table.definition().columns());
        writeRules(table);
        writeIndexes(table);
        old = StoredTable.empty(table.id(), table.definition());
      }
      if (old != table) {
        writeContents(old, table);
      }
    }
    for (StoredTable dropped : unmatched.values()) {
      start(ChangeTags.DROP_TABLE, dropped);
    }
  }

  private void writeRules(StoredTable table) throws IOException {
    start(ChangeTags.SET_RULES, table);
    for (ColumnDefinition column : table.definition().columns()) {
      writeText(Strings.nullToEmpty(column.defaultSql()));
    }
    output.writeInt(table.definition().checks().size());
    for (CheckConstraint check : table.definition().checks()) {
      writeText(check.name());
      writeText(check.sql());
    }
  }

  private void writeIndexes(StoredTable table) throws IOException {
    if (table.indexes().isEmpty()) {
      return;
    }
    start(ChangeTags.DEFINE_INDEXES, table);
    output.writeInt(table.indexes().size());
    for (IndexDefinition index : table.definition().indexes()) {
      writeText(index.name());
      output.writeInt(index.ordinals().size());
      for (int ordinal : index.ordinals()) {
        output.writeInt(ordinal);
      }
      writeText(index.kind().name());
    }
  }

  private void writeTrees(StoredTable old, StoredTable table) throws IOException {
    for (int position = 0; position < table.indexes().size(); position++) {
      BTree tree = table.indexes().get(position).tree();
      if (tree != old.indexes().get(position).tree()) {
        start(ChangeTags.SET_TREE, table);
        output.writeInt(position);
        tree.writeTo(output);
      }
    }
  }

  private void writeContents(StoredTable old, StoredTable table) throws IOException {
    writeTrees(old, table);
    boolean replaced = old.segments() != table.segments() && writeSegments(old, table);
    TableTail known = old.tail();
    if (replaced || !table.tail().continues(known)) {
      known = TableTail.empty(table.firstTailRowId());
      start(ChangeTags.START_TAIL, table);
      output.writeLong(table.firstTailRowId());
    }
    writeTail(table, known.rows());
    writeDeletions(table, table.firstTailRowId(), known.deleted(), table.tail().deleted());
    if (table.statistics().isPresent() && !table.statistics().equals(old.statistics())) {
      start(ChangeTags.SET_STATISTICS, table);
      table.statistics().get().blob().writeTo(output);
    }
    start(ChangeTags.SET_CHANGED_ROWS, table);
    output.writeLong(table.changedRows());
  }

  private void writeDeletions(
      StoredTable table, long firstRowId, RoaringBitmap before, RoaringBitmap after)
      throws IOException {
    if (before != after && !after.isEmpty()) {
      RoaringBitmap added = RoaringBitmap.andNot(after, before);
      added.runOptimize();
      start(ChangeTags.DELETE_ROWS, table);
      output.writeLong(firstRowId);
      added.serialize(output);
    }
  }

  /** Returns whether any segment came or went. */
  private boolean writeSegments(StoredTable old, StoredTable table) throws IOException {
    List<StoredSegment> before = old.segments();
    List<StoredSegment> after = table.segments();
    int kept = 0;
    while (kept < before.size()
        && kept < after.size()
        && before.get(kept).description() == after.get(kept).description()) {
      StoredSegment segment = after.get(kept);
      writeDeletions(table, segment.firstRowId(), before.get(kept).deleted(), segment.deleted());
      kept++;
    }
    if (kept == before.size() && kept == after.size()) {
      return false;
    }
    start(ChangeTags.REPLACE_SEGMENTS, table);
    output.writeInt(kept);
    output.writeInt(after.size() - kept);
    for (StoredSegment segment : after.subList(kept, after.size())) {
      output.writeLong(segment.firstRowId());
      output.writeInt(segment.rows());
      segment.description().blob().writeTo(output);
      segment.pages().serialize(output);
      segment.deleted().serialize(output);
    }
    return true;
  }

  private void writeTail(StoredTable table, int knownRows) throws IOException {
    int skipped = knownRows;
    for (Batch batch : table.tail().batches()) {
      if (skipped < batch.size()) {
        BlockEncoder encoder = new BlockEncoder(batch, Selections.identity(batch.size()));
        byte[] block = new byte[Math.toIntExact(encoder.maxBytes(skipped, batch.size()))];
        int length = encoder.encode(skipped, batch.size(), block, 0);
        start(ChangeTags.APPEND_ROWS, table);
        output.writeInt(length);
        output.write(block, 0, length);
      }
      skipped = Math.max(0, skipped - batch.size());
    }
  }

  private void writeViews(CatalogState before, CatalogState after) throws IOException {
    for (ViewDefinition view : before.views()) {
      if (after.view(view.name()).isEmpty()) {
        output.writeByte(ChangeTags.DROP_VIEW);
        writeText(view.name());
      }
    }
    for (ViewDefinition view : after.views()) {
      boolean defined = before.view(view.name()).orElse(null) != view;
      if (defined) {
        output.writeByte(ChangeTags.DEFINE_VIEW);
        writeText(view.name());
        writeColumns(view.columns());
        writeText(view.sql());
        output.writeInt(view.dependencies().size());
        for (String dependency : view.dependencies()) {
          writeText(dependency);
        }
      }
      Baseline baseline = after.baseline(view.name()).orElse(null);
      if (baseline != null && (defined || before.baseline(view.name()).orElse(null) != baseline)) {
        writeBaseline(view.name(), baseline);
      }
    }
  }

  private void writeTypes(CatalogState before, CatalogState after) throws IOException {
    if (!before.types().equals(after.types())) {
      output.writeByte(ChangeTags.SET_TYPES);
      output.writeInt(after.types().size());
      for (Type type : after.types().values()) {
        TypeFormat.write(type, output);
      }
    }
  }

  private void writeBaseline(String view, Baseline baseline) throws IOException {
    output.writeByte(ChangeTags.SET_BASELINE);
    writeText(view);
    writeText(baseline.kind().name());
    output.writeInt(baseline.rows().size());
    for (Map.Entry<String, Long> table : baseline.rows().entrySet()) {
      writeText(table.getKey());
      output.writeLong(table.getValue());
    }
  }

  private void start(int tag, StoredTable table) throws IOException {
    output.writeByte(tag);
    output.writeInt(table.id());
  }

  private void writeColumns(List<ColumnDefinition> columns) throws IOException {
    output.writeInt(columns.size());
    for (ColumnDefinition column : columns) {
      writeText(column.name());
      TypeFormat.write(column.type(), output);
      output.writeByte(
          (column.nullable() ? ChangeTags.NULLABLE : 0)
              | (column.widens() ? ChangeTags.WIDENS : 0));
    }
  }

  private void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    output.writeInt(bytes.length);
    output.write(bytes);
  }
}
