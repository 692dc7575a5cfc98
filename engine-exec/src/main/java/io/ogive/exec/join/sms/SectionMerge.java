package io.ogive.exec.join.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.merge.MergeJoinStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.spill.SpillFile;
import java.util.List;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part of the merge: an ordinary merge join of each of its sections. A section is
 * meant to be sorted in memory, but one with a frequent key spills like any other sort.
 */
final class SectionMerge implements Operator {
  /** About what a worker needs beside its section's rows: a reader, and the merge's vectors. */
  static final long BUFFER_BYTES = 3L * SpillFile.READER_BYTES;

  private final JoinSpec spec;
  private final SectionFile left;
  private final SectionFile right;
  private final PrimitiveIterator.OfInt sections;
  private final OperatorContext context;
  private @Nullable Stage join;
  private Operator pairs = () -> null;

  SectionMerge(
      JoinSpec spec,
      SectionFile left,
      SectionFile right,
      PrimitiveIterator.OfInt sections,
      OperatorContext context) {
    this.spec = spec;
    this.left = left;
    this.right = right;
    this.sections = sections;
    this.context = context;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = pairs.next();
    while (batch == null && sections.hasNext()) {
      close();
      int section = sections.nextInt();
      join =
          new MergeJoinStage(
              spec, List.of(), left.read(section), right.read(section), spec.right(), context);
      if (join.nextPhase()) {
        pairs = join.newWorker(0);
        pairs.open();
        batch = pairs.next();
      }
    }
    return batch;
  }

  @Override
  public void close() {
    try (Stage unusedJoin = join;
        Operator unusedPairs = pairs) {
      join = null;
      pairs = () -> null;
    }
  }
}
