package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears of a join's build side when it has been read, before a table is made of it. */
public interface BuildListener {
  /**
   * Called on the thread that asked the join for its first phase.
   *
   * @param rows how many the input returned
   * @param held all of them that can be in the join's result, or null if it has put some on disk or
   *     is no inner join. They are valid only during the call
   */
  void finished(long rows, List<Column> columns, @Nullable List<Batch> held);
}
