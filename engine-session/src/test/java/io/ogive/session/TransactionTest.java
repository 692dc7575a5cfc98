package io.ogive.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import java.util.List;
import java.util.Random;
import java.util.concurrent.*;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class TransactionTest {
  private static final String COUNT = "SELECT count(*) FROM t";

  private final DatabaseLocation location = DatabaseLocation.privateMemory();
  private final Client first = Client.of(location);
  private final Client second = Client.of(location);

  @BeforeEach
  void create() {
    first.run("CREATE TABLE t (i BIGINT NOT NULL); INSERT INTO t VALUES (1); SET lock_timeout = 0");
    second.run("SET lock_timeout = 0");
  }

  @AfterEach
  void close() {
    first.close();
    second.close();
  }

  @Test
  void changesShowToOthersOnlyAtCommit() {
    first.run("START TRANSACTION; INSERT INTO t VALUES (2); CREATE TABLE u AS SELECT * FROM t");
    assertThat(first.number("SELECT sum(i) FROM u")).isEqualTo(3);
    assertThat(second.number(COUNT)).isEqualTo(1);
    second.fails(ErrorCode.UNKNOWN_TABLE, "SELECT * FROM u");
    second.fails(ErrorCode.LOCK_TIMEOUT, "INSERT INTO t VALUES (3)");
    first.run("END");
    assertThat(second.number("SELECT sum(i) FROM u")).isEqualTo(3);
  }

  @Test
  void rollbackAndCloseUndoDefinitionsToo() {
    first.run("BEGIN WORK; DROP TABLE t; CREATE VIEW v AS SELECT 1; ROLLBACK");
    assertThat(first.rows("SHOW TABLES")).containsExactly(List.of("t"));
    first.run("BEGIN; DROP TABLE t");
    first.close();
    second.run("INSERT INTO t VALUES (2)");
    assertThat(second.number(COUNT)).isEqualTo(2);
  }

  @Test
  void aReaderKeepsItsSnapshotAndCannotWriteOnceOvertaken() {
    first.run("BEGIN; " + COUNT);
    second.run("INSERT INTO t VALUES (2)");
    first.fails(ErrorCode.SERIALIZATION_FAILURE, "INSERT INTO t VALUES (3)");
    second.run("DROP TABLE t; CHECKPOINT");
    assertThat(first.number("SELECT sum(i) FROM t")).isEqualTo(1);
    first.run("ROLLBACK");
    first.fails(ErrorCode.UNKNOWN_TABLE, COUNT);
  }

  @Test
  void checkpointsRollbacksAndEmptyCommitsOvertakeNobody() {
    first.run("BEGIN; " + COUNT);
    second.run("CHECKPOINT; BEGIN; DROP TABLE t; ROLLBACK; INSERT INTO t SELECT 1 WHERE false");
    first.run("INSERT INTO t VALUES (2); COMMIT; BEGIN");
    second.run("INSERT INTO t VALUES (3)");
    first.run("INSERT INTO t VALUES (4); COMMIT");
    assertThat(second.number(COUNT)).isEqualTo(4);
  }

  @Test
  void aFailedStatementLeavesTheTransactionUsable() {
    first.run("BEGIN; INSERT INTO t SELECT * FROM generate_series(1, 200000)");
    first.fails(
        ErrorCode.DIVISION_BY_ZERO,
        "CREATE OR REPLACE TABLE t AS SELECT 1 / (300000 - i) AS i FROM generate_series(1, 300000) AS s(i)");
    first.fails(ErrorCode.INVALID_TRANSACTION_STATE, "BEGIN");
    first.fails(ErrorCode.INVALID_TRANSACTION_STATE, "CHECKPOINT");
    first.run("INSERT INTO t VALUES (5); COMMIT; CHECK DATABASE");
    assertThat(second.number("SELECT sum(i) FROM t")).isEqualTo(100_000L * 200_001 + 6);
  }

  @Test
  void aResultOutlastsARollbackAndTheReuseOfPages() {
    first.run("BEGIN; INSERT INTO t SELECT * FROM generate_series(1, 200000)");
    ResultRows sum = first.start("SELECT sum(i) FROM t");
    first.run(
        "ROLLBACK; INSERT INTO t SELECT -i FROM generate_series(1, 200000) AS s(i); CHECKPOINT");
    assertThat(Client.drain(sum).toString()).isEqualTo("[[20000100001]]");
  }

  @Test
  void withoutAutocommitAStatementBeginsATransaction() {
    Session session = first.session();
    session.setAutoCommit(false);
    PreparedPlan insert = session.prepare("INSERT INTO t VALUES (?)");
    assertThat(session.inTransaction()).isFalse();
    first.run(insert, 2L);
    session.rollback();
    first.run(insert, 4L);
    assertThat(session.inTransaction()).isTrue();
    assertThat(second.number(COUNT)).isEqualTo(1);
    session.setAutoCommit(true);
    assertThat(second.number("SELECT sum(i) FROM t")).isEqualTo(5);
  }

  @Test
  void aStatementIsPlannedAgainOnlyWhenItMustBe() {
    PreparedPlan query = first.session().prepare("SELECT count(*) FROM t WHERE i >= ?");
    PlannedStatement plan = query.planned();
    assertThat(Client.number(first.run(query, 1L))).isEqualTo(1);
    assertThat(Client.number(first.run(query, 2L))).isZero();
    assertThat(query.planned()).isSameAs(plan);
    second.run("CREATE OR REPLACE TABLE t AS SELECT 0 AS j, 7::BIGINT AS i");
    assertThat(Client.number(first.run(query, 2L))).isEqualTo(1);
    plan = query.planned();
    first.run("SET join_method = 'merge'");
    assertThat(Client.number(first.run(query, 2L))).isEqualTo(1);
    assertThat(query.planned()).isNotSameAs(plan);
    second.run("CREATE OR REPLACE TABLE t AS SELECT 'text' AS i");
    Client.fails(ErrorCode.WRONG_STATE, () -> first.run(query, 2L));
  }

  @Test
  void batchesAreAtomicInBulkAndRowByRow() {
    for (String sql :
        List.of(
            "INSERT INTO t VALUES (6000 / (?::BIGINT))",
            "INSERT INTO t SELECT 6000 / (?::BIGINT) FROM generate_series(1, 1)")) {
      PreparedPlan insert = first.session().prepare(sql);
      Batch good = Batch.ofRows(insert.parameterTypes(), List.of(List.of(2L), List.of(3L)));
      Batch bad = Batch.ofRows(insert.parameterTypes(), List.of(List.of(0L)));
      first.run("BEGIN");
      Client.fails(
          ErrorCode.DIVISION_BY_ZERO,
          () -> first.session().executeBatch(insert, List.of(good, bad), new Cancellation()));
      assertThat(first.session().executeBatch(insert, List.of(good, good), new Cancellation()))
          .containsExactly(1, 1, 1, 1);
      assertThat(first.rows("SELECT i FROM t").toString())
          .isEqualTo("[[1], [3000], [2000], [3000], [2000]]");
      first.run("ROLLBACK");
    }
  }

  @Test
  void aPlainInsertIsBulk() {
    PreparedPlan insert = first.session().prepare("INSERT INTO t VALUES (?)");
    assertThat(BulkInsert.of(insert.planned().command(), insert.parameterTypes(), List.of()))
        .isPresent();
  }

  @Test
  void closingStopsAWaitingWriterAndFailsOpenResults() {
    second.run("SET lock_timeout = 600000");
    ResultRows unread = second.start("SELECT * FROM t");
    first.run("BEGIN; INSERT INTO t VALUES (2)");
    CompletableFuture<String> waiter =
        CompletableFuture.supplyAsync(
            () -> second.fails(ErrorCode.CONNECTION_CLOSED, "INSERT INTO t VALUES (3)"));
    assertThat(first.number(COUNT)).isEqualTo(2);
    second.close();
    assertThat(waiter.join()).contains("closed");
    Client.fails(ErrorCode.CONNECTION_CLOSED, unread::next);
  }

  @Test
  void eightThreadsAlwaysSeeTheSameTotal() throws Exception {
    first.run(
        "CREATE TABLE accounts AS SELECT i AS id, 1000::BIGINT AS balance FROM generate_series(0, 9) AS s(i)");
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Callable<Integer>> tellers =
          IntStream.range(0, 8)
              .<Callable<Integer>>mapToObj(seed -> () -> transfer(new Random(seed)))
              .toList();
      int committed = 0;
      for (Future<Integer> teller : threads.invokeAll(tellers)) {
        committed += teller.get();
      }
      assertThat(committed).isPositive();
      assertThat(first.number(COUNT)).isEqualTo(1 + committed);
    } finally {
      threads.shutdown();
    }
  }

  /** Writes balances computed from what it read, so that a lost update would change the total. */
  private int transfer(Random random) {
    int committed = 0;
    try (Client client = Client.of(location)) {
      Session session = client.session();
      PreparedPlan total = session.prepare("SELECT sum(balance)::BIGINT FROM accounts");
      PreparedPlan get = session.prepare("SELECT balance FROM accounts WHERE id = ?");
      PreparedPlan set = session.prepare("UPDATE accounts SET balance = ? WHERE id = ?");
      PreparedPlan note = session.prepare("INSERT INTO t VALUES (?)");
      session.setAutoCommit(false);
      for (int round = 0; round < 25; round++) {
        long from = random.nextInt(10);
        long to = (from + 1 + random.nextInt(9)) % 10;
        long amount = random.nextInt(100);
        long fromBalance = Client.number(client.run(get, from));
        long toBalance = Client.number(client.run(get, to));
        try {
          client.run(set, fromBalance - amount, from);
          client.run(note, amount);
          client.run(set, toBalance + amount, to);
          assertThat(Client.number(client.run(total))).isEqualTo(10_000);
          session.commit();
          committed++;
        } catch (OgiveException conflict) {
          assertThat(conflict.code()).isEqualTo(ErrorCode.SERIALIZATION_FAILURE);
        }
        assertThat(Client.number(client.run(total))).isEqualTo(10_000);
        session.rollback();
      }
    }
    return committed;
  }
}
