package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A data file, ready to be read.
 *
 * @param options every option of its format, whether the user gave it or it was detected
 * @param notices the guesses that the user should know of
 */
public record FileSource(
    String path,
    Map<String, String> options,
    List<ColumnDefinition> columns,
    long estimatedRows,
    List<String> notices,
    Pushdown pushdown,
    List<Part> splits,
    @Nullable Findings findings)
    implements TableSource {
  /** One of several files that are read as one table. */
  public record Part(FileSource source, List<Integer> ordinals) implements Split {}

  /**
   * What a reader has learnt about a file and needs again to scan it. Nothing else looks inside.
   */
  public interface Findings {}

  /** A file of which the options say everything. */
  public FileSource(
      String path,
      Map<String, String> options,
      List<ColumnDefinition> columns,
      long estimatedRows,
      Pushdown pushdown) {
    this(path, options, columns, estimatedRows, List.of(), pushdown, List.of(), null);
  }

  @Override
  public long rowCount(Catalog catalog) {
    return estimatedRows;
  }

  @Override
  public Optional<TableStatistics> statistics(Catalog catalog) {
    return Optional.empty();
  }
}
