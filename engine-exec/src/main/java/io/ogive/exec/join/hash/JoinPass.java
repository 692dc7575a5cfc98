package io.ogive.exec.join.hash;

import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some of a join's work: a table to build, and the left rows with which to probe it. */
sealed interface JoinPass extends AutoCloseable permits HybridPass, BlockPass {
  /** Builds the table, or returns null if the pass can return no row. */
  @Nullable JoinTable build();

  /** The left rows. The caller closes the stage when it has drained it. */
  Stage left();

  /** Makes one of the left stage's workers probe the table. */
  Operator newProbe(Operator left, JoinTable table);

  /** Ends the pass, and returns those that are to do the work it put off. */
  List<JoinPass> finish();

  /** Frees whatever the pass has not handed on. */
  @Override
  void close();
}
