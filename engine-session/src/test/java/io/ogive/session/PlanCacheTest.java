package io.ogive.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.Cancellation;
import io.ogive.core.setting.Settings;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class PlanCacheTest {
  private final Session session = Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS);

  @BeforeEach
  void createTable() {
    run("CREATE TABLE t (a INTEGER)");
  }

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void plansAQueryOnceForEachCatalogAndSettings() {
    PlannedStatement first = plan();
    assertThat(plan()).isSameAs(first);
    run("SET optimize_for_rows = 5");
    assertThat(plan()).isNotSameAs(first);
    run("RESET optimize_for_rows");
    assertThat(plan()).isSameAs(first);
    run("CREATE INDEX t_a ON t (a)");
    assertThat(plan()).isNotSameAs(first);
  }

  @Test
  void forgetsWhatWasRolledBack() {
    run("BEGIN; ALTER TABLE t ADD COLUMN b INTEGER");
    assertThat(columns()).containsExactly("a", "b");
    run("ROLLBACK");
    assertThat(columns()).containsExactly("a");
    run("ALTER TABLE t ADD COLUMN c INTEGER");
    assertThat(columns()).containsExactly("a", "c");
  }

  @Test
  void canBeTurnedOff() {
    run("SET plan_cache = false");
    assertThat(plan()).isNotSameAs(plan());
  }

  private List<String> columns() {
    return session.prepare("SELECT * FROM t").columns().stream()
        .map(ColumnDefinition::name)
        .toList();
  }

  private PlannedStatement plan() {
    return session.prepare("SELECT a FROM t").planned();
  }

  private void run(String script) {
    session.executeScript(script, ExpectedResult.NO_ROWS, new Cancellation());
  }
}
