package io.ogive.core.plan;

import io.ogive.core.catalog.FileSource;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Reads a data file.
 *
 * @param ordinals the position in the file of each output
 * @param hints conditions that the consumer goes on to test. The scan may leave out rows that fail
 *     one
 */
public record FileScan(FileSource source, List<Integer> ordinals, List<Hint> hints)
    implements Operation {
  /** A condition on one column, which is at this position in the file. */
  public record Hint(int ordinal, Expression condition) {}

  public FileScan(FileSource source, List<Integer> ordinals) {
    this(source, ordinals, List.of());
  }

  @Override
  public Details details() {
    return new Details()
        .with("file", source.path())
        .with("columns", ordinals.stream().map(at -> source.columns().get(at).name()).toList())
        .with("skips by", hints.stream().map(Hint::condition).toList());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
