package io.ogive.exec.join;

import io.ogive.exec.jointable.JoinTable;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some of a join's work: a table to build, and the left rows with which to probe it. */
sealed interface Pass extends AutoCloseable permits HybridPass, BlockPass {
  /** Builds the table, or returns null if the pass can return no row. */
  @Nullable JoinTable build();

  /** The left rows. The caller closes the stage when it has drained it. */
  Stage left();

  /** Makes one of the left stage's workers probe the table. */
  Operator newProbe(Operator left, JoinTable table);

  /** Ends the pass, and returns those that are to do the work it put off. */
  List<Pass> finish();

  /** Frees whatever the pass has not handed on. */
  @Override
  void close();
}
