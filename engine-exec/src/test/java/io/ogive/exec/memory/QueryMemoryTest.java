package io.ogive.exec.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class QueryMemoryTest {
  private static final long LIMIT = 64 << 20;

  private final MemoryBudget budget = new MemoryBudget(LIMIT);

  private Reservation ofNewQuery() {
    return new QueryMemory(budget).newAccount("Sort").newReservation();
  }

  @Test
  void aQueryAloneNeverPassesTheLimit() {
    Reservation memory = ofNewQuery();
    memory.require(LIMIT);
    assertThatThrownBy(() -> memory.require(LIMIT + 1)).hasMessageContaining("memory_limit");
    assertThat(budget.used()).isEqualTo(LIMIT);
  }

  @Test
  void aCrowdedQueryOverdrawsOnlyALittleOfWhatItRequires() {
    ofNewQuery().require(LIMIT);
    Reservation memory = ofNewQuery();
    assertThat(memory.tryResize(1)).isFalse();
    for (int round = 0; round < 2; round++) {
      memory.require(QueryMemory.MOST_OVERDRAWN);
      assertThatThrownBy(() -> memory.require(memory.bytes() + 1)).hasMessageContaining("Sort");
      memory.close();
      assertThat(budget.used()).isEqualTo(LIMIT);
    }
  }
}
