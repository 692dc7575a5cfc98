package io.ogive.exec.join.hash;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import io.ogive.core.join.JoinType;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class PartitionedJoinStageTest {
  private static final long LIMIT = 10 << 20;

  /** Another operator leaves optional memory for the ledger of a few hundred copied rows. */
  @ParameterizedTest
  @EnumSource
  void rowsStayRightWhenTheLedgerIsRefusedMemory(JoinType type) {
    boolean judgesRight = type.name().startsWith("RIGHT") || type == JoinType.FULL;
    for (int seed = 0; seed < 6; seed++) {
      JoinCase join = new JoinCase(seed, type, judgesRight ? 12 : 3000, judgesRight ? 3000 : 12);
      try (TestQuery query =
              new TestQuery(2, LIMIT, new KernelCompiler(BuiltInFunctions.newRegistry()));
          OperatorContext other = query.context()) {
        other.memory().newReservation().require(LIMIT * 8 / 10 - 1024);
        Stage stage = join.stage(JoinAlgorithm.PARTITIONED, query.context());
        assertThat(HashMultiset.create(query.rows(stage, join.outputTypes())))
            .as("%s", join)
            .isEqualTo(HashMultiset.create(join.expectedRows()));
      }
    }
  }
}
