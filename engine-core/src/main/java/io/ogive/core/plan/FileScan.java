package io.ogive.core.plan;

import io.ogive.core.catalog.FileSource;
import java.util.List;

/**
 * Reads a data file.
 *
 * @param ordinals the position in the file of each output
 */
public record FileScan(FileSource source, List<Integer> ordinals) implements Operation {
  @Override
  public Details details() {
    return new Details()
        .with("file", source.path())
        .with("columns", ordinals.stream().map(at -> source.columns().get(at).name()).toList());
  }
}
