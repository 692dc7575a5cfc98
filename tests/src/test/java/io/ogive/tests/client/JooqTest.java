package io.ogive.tests.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDate;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JooqTest {
  private Connection connection;
  private DSLContext sql;

  @BeforeEach
  void create() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    sql = DSL.using(connection, SQLDialect.DEFAULT);
    sql.execute(
        "CREATE TABLE sales (id INTEGER NOT NULL, item VARCHAR(9), price DECIMAL(8,2), day DATE)");
    sql.execute(
        "INSERT INTO sales VALUES (?, ?, ?, ?)",
        1,
        "tea",
        new BigDecimal("2.50"),
        LocalDate.of(2024, 2, 29));
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void plainSqlBindsAndFetches() {
    assertThat(
            sql.batch("INSERT INTO sales (id, item) VALUES (?, ?)")
                .bind(2, "jam")
                .bind(3, null)
                .execute())
        .containsExactly(1, 1);
    assertThat(
            sql.fetch("SELECT * FROM sales WHERE id < ? ORDER BY id", 3).formatCSV(true, ',', "-"))
        .isEqualTo("id,item,price,day\n1,tea,2.50,2024-02-29\n2,jam,-,-\n");
  }

  @Test
  void aFailedTransactionIsRolledBack() {
    assertThatThrownBy(
            () ->
                sql.transaction(
                    inner -> {
                      inner.dsl().execute("INSERT INTO sales (id) VALUES (2)");
                      inner.dsl().execute("INSERT INTO sales (id) VALUES (NULL)");
                    }))
        .isInstanceOfSatisfying(
            DataAccessException.class,
            failure -> assertThat(failure.sqlState()).isEqualTo("23502"));
    assertThat(sql.fetchValues("SELECT id FROM sales")).hasSize(1);
  }

  @Test
  void theMetadataReaderGivesTablesThatCanBeQueried() {
    sql.execute("CREATE VIEW items AS SELECT item FROM sales");
    assertThat(sql.meta().getSchemas("public").get(0).getTables())
        .extracting(Table::getName)
        .containsExactlyInAnyOrder("sales", "items");
    assertThat(sql.meta().getTables("items").get(0).getTableType().isView()).isTrue();

    Table<?> sales = sql.meta().getTables("sales").get(0);
    assertThat(sales.fields())
        .extracting(Field::getName)
        .containsExactly("id", "item", "price", "day");
    assertThat(sales.field("id").getDataType().nullable()).isFalse();
    assertThat(sales.field("item").getDataType().length()).isEqualTo(9);
    assertThat(sales.field("price").getDataType().scale()).isEqualTo(2);
    assertThat(sales.getReferences()).isEmpty();
    assertThat(sales.getIndexes()).isEmpty();
    assertThat(
            sql.selectFrom(sales)
                .where(sales.field("id", Integer.class).eq(1))
                .fetch("price", BigDecimal.class))
        .containsExactly(new BigDecimal("2.50"));
  }
}
