package io.ogive.core.join;

import io.ogive.core.expression.Literal;
import java.util.List;

/**
 * A key with too much work for one worker. Its rows on one side are divided among some workers, and
 * those on the other side are copied to each of them.
 *
 * @param shares of different workers; one or more
 */
public record HeavyKey(Literal value, Side divided, List<Share> shares) {
  /** An input of a join. */
  public enum Side {
    PROBE,
    BUILD
  }

  /** A worker gets the divided rows in proportion to its pieces. */
  public record Share(int worker, int pieces) {}

  @Override
  public String toString() {
    return "%s (%s rows over %d)"
        .formatted(value, divided == Side.PROBE ? "probe" : "build", shares.size());
  }
}
