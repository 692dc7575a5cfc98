package io.ogive.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSortedMap;
import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeFormat;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.blob.Serialization;
import io.ogive.storage.blob.StoredValue;
import io.ogive.storage.block.BlockDecoder;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.column.Segment;
import io.ogive.storage.index.BTree;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableTail;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Rebuilds a state by applying, to the empty database, what {@link ChangeWriter} encoded. */
public final class ChangeReader {
  private final PageReader pages;
  private final Map<Integer, StoredTable> tables = new HashMap<>();
  private final Map<String, ViewDefinition> views = new HashMap<>();
  private final Map<String, Baseline> baselines = new HashMap<>();
  private final Map<String, Type> enums = new HashMap<>();

  /** The states will read their segments' descriptions and statistics from {@code pages}. */
  public ChangeReader(PageReader pages) {
    this.pages = pages;
  }

  public void apply(byte[] changes) {
    Serialization.decode(changes, this::applyAll);
  }

  public CatalogState state() {
    return CatalogState.of(tables.values(), views.values(), baselines).withTypes(enums);
  }

  private ChangeReader applyAll(DataInputStream input) throws IOException {
    for (int tag = input.read(); tag >= 0; tag = input.read()) {
      switch (tag) {
        case ChangeTags.DROP_TABLE -> tables.remove(input.readInt());
        case ChangeTags.CREATE_TABLE -> {
          int id = input.readInt();
          TableDefinition definition = new TableDefinition(readText(input), readColumns(input));
          tables.put(id, StoredTable.empty(id, definition));
        }
        case ChangeTags.DROP_VIEW -> {
          String name = Names.key(readText(input));
          views.remove(name);
          baselines.remove(name);
        }
        case ChangeTags.DEFINE_VIEW -> {
          ViewDefinition view = readView(input);
          views.put(Names.key(view.name()), view);
          baselines.remove(Names.key(view.name()));
        }
        case ChangeTags.SET_TYPES -> {
          enums.clear();
          for (int count = input.readInt(); count > 0; count--) {
            Type type = TypeFormat.read(input);
            enums.put(Names.key(type.labels().name()), type);
          }
        }
        case ChangeTags.SET_BASELINE ->
            baselines.put(Names.key(readText(input)), readBaseline(input));
        default -> {
          int id = input.readInt();
          StoredTable table = tables.get(id);
          if (table == null) {
            throw new IOException("no table has the id " + id);
          }
          tables.put(id, change(table, tag, input));
        }
      }
    }
    return this;
  }

  private StoredTable change(StoredTable table, int tag, DataInput input) throws IOException {
    List<Type> types = table.types();
    return switch (tag) {
      case ChangeTags.REPLACE_SEGMENTS -> {
        List<StoredSegment> segments =
            new ArrayList<>(table.segments().subList(0, input.readInt()));
        for (int count = input.readInt(); count > 0; count--) {
          segments.add(readSegment(input, types));
        }
        yield table.withSegments(segments);
      }
      case ChangeTags.APPEND_ROWS -> {
        BlockDecoder decoder = new BlockDecoder(types);
        decoder.append(readBytes(input), 0);
        yield table.withRows(decoder.take());
      }
      case ChangeTags.SET_STATISTICS ->
          table.withStatistics(
              StoredValue.evictable(
                  Blob.readFrom(input),
                  null,
                  bytes -> TableStatistics.readFrom(bytes, types),
                  pages));
      case ChangeTags.SET_RULES -> table.withDefinition(readRules(input, table.definition()));
      case ChangeTags.DEFINE_INDEXES ->
          StoredTable.empty(table.id(), table.definition().withIndexes(readIndexes(input)));
      case ChangeTags.SET_TREE -> table.withTree(input.readInt(), BTree.readFrom(input));
      case ChangeTags.START_TAIL -> table.withTail(TableTail.empty(input.readLong()));
      case ChangeTags.DELETE_ROWS -> table.withDeleted(Map.of(input.readLong(), readBitmap(input)));
      case ChangeTags.SET_CHANGED_ROWS -> table.withChangedRows(input.readLong());
      default -> throw new IOException("no change has the tag " + tag);
    };
  }

  private static TableDefinition readRules(DataInput input, TableDefinition table)
      throws IOException {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ColumnDefinition column : table.columns()) {
      columns.add(column.withDefault(Strings.emptyToNull(readText(input))));
    }
    List<CheckConstraint> checks = new ArrayList<>();
    for (int count = input.readInt(); count > 0; count--) {
      checks.add(new CheckConstraint(readText(input), readText(input)));
    }
    return new TableDefinition(table.name(), columns, checks, table.indexes());
  }

  private static List<IndexDefinition> readIndexes(DataInput input) throws IOException {
    List<IndexDefinition> indexes = new ArrayList<>();
    for (int count = input.readInt(); count > 0; count--) {
      String name = readText(input);
      List<Integer> ordinals = new ArrayList<>();
      for (int columns = input.readInt(); columns > 0; columns--) {
        ordinals.add(input.readInt());
      }
      indexes.add(
          new IndexDefinition(name, ordinals, IndexDefinition.Kind.valueOf(readText(input))));
    }
    return indexes;
  }

  private StoredSegment readSegment(DataInput input, List<Type> types) throws IOException {
    long firstRowId = input.readLong();
    int rows = input.readInt();
    StoredValue<Segment> description =
        StoredValue.lazy(Blob.readFrom(input), bytes -> Segment.readFrom(bytes, types), pages);
    return new StoredSegment(firstRowId, rows, description, readBitmap(input), readBitmap(input));
  }

  private static ViewDefinition readView(DataInput input) throws IOException {
    String name = readText(input);
    List<ColumnDefinition> columns = readColumns(input);
    String sql = readText(input);
    List<String> dependencies = new ArrayList<>();
    for (int count = input.readInt(); count > 0; count--) {
      dependencies.add(readText(input));
    }
    return new ViewDefinition(name, columns, sql, List.copyOf(dependencies));
  }

  private static Baseline readBaseline(DataInput input) throws IOException {
    Baseline.Kind kind = Baseline.Kind.valueOf(readText(input));
    ImmutableSortedMap.Builder<String, Long> rows = ImmutableSortedMap.naturalOrder();
    for (int count = input.readInt(); count > 0; count--) {
      rows.put(readText(input), input.readLong());
    }
    return new Baseline(kind, rows.buildOrThrow());
  }

  private static List<ColumnDefinition> readColumns(DataInput input) throws IOException {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (int count = input.readInt(); count > 0; count--) {
      String name = readText(input);
      Type type = TypeFormat.read(input);
      int flags = input.readByte();
      columns.add(
          new ColumnDefinition(
              name,
              type,
              (flags & ChangeTags.NULLABLE) != 0,
              null,
              (flags & ChangeTags.WIDENS) != 0));
    }
    return List.copyOf(columns);
  }

  private static RoaringBitmap readBitmap(DataInput input) throws IOException {
    RoaringBitmap bitmap = new RoaringBitmap();
    bitmap.deserialize(input);
    return bitmap;
  }

  private static String readText(DataInput input) throws IOException {
    return new String(readBytes(input), UTF_8);
  }

  private static byte[] readBytes(DataInput input) throws IOException {
    byte[] bytes = new byte[input.readInt()];
    input.readFully(bytes);
    return bytes;
  }
}
