package io.ogive.core.catalog;

import java.util.List;
import java.util.Map;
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
    @Nullable Findings findings) {
  /**
   * What a reader has learnt about a file and needs again to scan it. Nothing else looks inside.
   */
  public interface Findings {}

  /** A file of which the options say everything. */
  public FileSource(
      String path,
      Map<String, String> options,
      List<ColumnDefinition> columns,
      long estimatedRows) {
    this(path, options, columns, estimatedRows, List.of(), null);
  }
}
