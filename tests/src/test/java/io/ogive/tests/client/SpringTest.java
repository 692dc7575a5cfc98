package io.ogive.tests.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class SpringTest {
  private static final String INSERT = "INSERT INTO sales VALUES (?, ?, ?, ?)";
  private static final LocalDate DAY = LocalDate.of(2024, 2, 29);

  private final HikariDataSource pool = new HikariDataSource();
  private final JdbcTemplate jdbc = new JdbcTemplate(pool);

  record Sale(int id, String item, BigDecimal price, LocalDate soldOn) {}

  @BeforeEach
  void create() {
    pool.setJdbcUrl("jdbc:ogive:mem:" + UUID.randomUUID());
    pool.setMaximumPoolSize(2);
    jdbc.execute(
        "CREATE TABLE sales (id INTEGER NOT NULL, item VARCHAR, price DECIMAL(8,2), sold_on DATE)");
  }

  @AfterEach
  void close() {
    pool.close();
  }

  @Test
  void rowsMapToRecords() {
    jdbc.update(INSERT, 1, "it's ?", new BigDecimal("2.50"), DAY);
    jdbc.update(INSERT, 2, null, null, null);
    assertThat(
            new NamedParameterJdbcTemplate(jdbc)
                .query(
                    "SELECT * FROM sales WHERE id IN (:ids) ORDER BY id",
                    Map.of("ids", List.of(1, 2, 3)),
                    new DataClassRowMapper<>(Sale.class)))
        .containsExactly(
            new Sale(1, "it's ?", new BigDecimal("2.50"), DAY), new Sale(2, null, null, null));
  }

  @Test
  void batchesCountEachRow() {
    List<Object[]> rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> new Object[] {i, i % 2 == 0 ? null : "odd", i, DAY})
            .toList();
    assertThat(jdbc.batchUpdate(INSERT, rows)).hasSize(5000).containsOnly(1);
    assertThat(
            jdbc.queryForObject("SELECT sum(price) FROM sales WHERE item = ?", Long.class, "odd"))
        .isEqualTo(2500L * 2500);
    assertThat(
            jdbc.batchUpdate(
                "CREATE TABLE few (id INTEGER)",
                "INSERT INTO few SELECT id FROM sales WHERE id < 10"))
        .containsExactly(0, 10);
  }

  @Test
  void anInsertIsBuiltFromMetadata() {
    new SimpleJdbcInsert(jdbc).withTableName("sales").execute(Map.of("id", 7, "sold_on", DAY));
    assertThat(jdbc.queryForObject("SELECT sold_on FROM sales WHERE id = 7", LocalDate.class))
        .isEqualTo(DAY);
  }

  @Test
  void aTransactionCommitsOrRollsBackWhole() {
    TransactionTemplate transaction = new TransactionTemplate(new JdbcTransactionManager(pool));
    transaction.setTimeout(60);
    transaction.executeWithoutResult(status -> jdbc.update(INSERT, 1, "kept", 1, DAY));
    assertThatThrownBy(
            () ->
                transaction.executeWithoutResult(
                    status -> {
                      jdbc.update(INSERT, 2, "lost", 1, DAY);
                      jdbc.update(INSERT, null, "refused", 1, DAY);
                    }))
        .isInstanceOf(DataIntegrityViolationException.class);
    transaction.setReadOnly(true);
    List<String> items =
        transaction.execute(status -> jdbc.queryForList("SELECT item FROM sales", String.class));
    assertThat(items).containsExactly("kept");
  }

  @Test
  void failuresAreTranslated() {
    assertThatThrownBy(() -> jdbc.queryForList("SELECT * FROM missing"))
        .isInstanceOf(BadSqlGrammarException.class);
    List<Object[]> rows = List.of(new Object[] {1}, new Object[] {null});
    assertThatThrownBy(() -> jdbc.batchUpdate("INSERT INTO sales (id) VALUES (?)", rows))
        .isInstanceOf(DataIntegrityViolationException.class);
    assertThat(jdbc.queryForList("SELECT * FROM sales")).isEmpty();
  }
}
