package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.query;
import static io.ogive.jdbc.Jdbc.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EscapeTest {
  /** Calls, and after the arrow their values. @ is a timestamp on a Sunday. */
  private static final String CALLS =
      """
      ABS(-3) -> 3; ACOS(1) -> 0; ASIN(0) -> 0; ATAN(0) -> 0; ATAN2(0, 1) -> 0; CEILING(1.2) -> 2
      COS(0) -> 1; COT(1) < 1 -> true; DEGREES(pi()) -> 180; EXP(0) -> 1; FLOOR(1.8) -> 1
      LOG(exp(2)) -> 2; LOG10(1000) -> 3; MOD(7, 4) -> 3; PI() > 3 -> true; POWER(2, 5) -> 32
      RADIANS(0) -> 0; ROUND(1.26, 1) -> 1.3; SIGN(-4) -> -1; SIN(0) -> 0; SQRT(49) -> 7
      TAN(0) -> 0; TRUNCATE(1.26, 1) -> 1.2; ASCII('A') -> 65; CHAR(66) -> B
      CHAR_LENGTH('né ') -> 3; CHARACTER_LENGTH('né', OCTETS) -> 3; CONCAT('a', 'b') -> ab
      CONCAT('a', NULL) -> null; INSERT('abcde', 2, 3, 'X') -> aXe; LCASE('Ab') -> ab
      LEFT('abc', 2) -> ab; LENGTH(' a  ') -> 2; LOCATE('b', 'abcb') -> 2
      LOCATE('.[\\', '.[\\ax.[\\', 2) -> 6; LOCATE('a+', 'aaa', 1) -> 0; LTRIM(' a') -> a
      OCTET_LENGTH('é') -> 2; POSITION('c' IN 'abc', CHARACTERS) -> 3; REPEAT('ab', 2) -> abab
      REPLACE('aba', 'a', 'c') -> cbc; RIGHT('abc', 2) -> bc; RTRIM('a ') -> a
      SPACE(2) = '  ' -> true; SUBSTRING('abcd', 2, 2, CHARACTERS) -> bc; ucase('a,b)') -> A,B)
      CURDATE() = current_date -> true; CURRENT_DATE = current_date -> true
      CURRENT_TIME() = localtime -> true; CURTIME() = localtime -> true; NOW() = now() -> true
      CURRENT_TIMESTAMP() = now() -> true; DAYNAME(@) -> Sunday; DAYOFMONTH(@) -> 5
      DAYOFWEEK(@) -> 1; DAYOFYEAR(@) -> 126; EXTRACT(YEAR FROM @) -> 2024; HOUR(@) -> 13
      MINUTE(@) -> 14; MONTH(@) -> 5; MONTHNAME(@) -> May; QUARTER(@) -> 2; SECOND(@) -> 15
      WEEK(@) -> 18; YEAR(@) / 100 -> 20; HOUR({t '07:08:09'}) -> 7
      TIMESTAMPADD(SQL_TSI_MONTH, 1, {d '2024-01-31'}) -> 2024-02-29 00:00:00
      TIMESTAMPADD(SQL_TSI_WEEK, 1 - 2, @) -> 2024-04-28 13:14:15.9
      TIMESTAMPADD(SQL_TSI_FRAC_SECOND, 50000000, @) -> 2024-05-05 13:14:15.95
      TIMESTAMPDIFF(SQL_TSI_MONTH, {d '2022-05-06'}, @) -> 23
      TIMESTAMPDIFF(SQL_TSI_YEAR, @, {d '2022-05-06'}) -> -1
      TIMESTAMPDIFF(SQL_TSI_HOUR, {d '2024-05-04'}, @) -> 37
      TIMESTAMPDIFF(SQL_TSI_FRAC_SECOND, {ts '2024-05-05 13:14:15'}, @) -> 900000000
      DATABASE() = current_database() -> true; IFNULL(NULL, 4) -> 4; USER() = '' -> true
      CONVERT('12', SQL_INTEGER) + 1 -> 13; CONVERT(12, LONGVARCHAR) -> 12; RAND() < 1 -> true
      """;

  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void everyListedFunctionGivesItsValue() throws SQLException {
    List<String> called = new ArrayList<>();
    for (String line : Splitter.onPattern("; |\n").omitEmptyStrings().split(CALLS)) {
      List<String> sides = Splitter.on(" -> ").splitToList(line);
      String call = sides.get(0).replace("@", "{ts '2024-05-05 13:14:15.9'}");
      String sql = call.replaceFirst("^(.*?)( [<>=/+] [^,]*)?$", "SELECT {fn $1}$2");
      assertThat(query(connection, sql)).as(sql).isEqualTo(sides.get(1));
      called.add(call.replaceFirst("\\W.*", "").replace("ucase", "UCASE"));
    }
    DatabaseMetaData data = connection.getMetaData();
    for (String names :
        List.of(
            data.getNumericFunctions(),
            data.getStringFunctions(),
            data.getTimeDateFunctions(),
            data.getSystemFunctions())) {
      assertThat(Splitter.on(',').split(names)).isNotEmpty().isSubsetOf(called);
    }
    assertThat(data.supportsConvert(Types.VARCHAR, Types.DATE)).isTrue();
    assertThat(data.supportsConvert(Types.DATE, Types.DOUBLE)).isFalse();
    assertFails("0A000", () -> query(connection, "SELECT {fn RAND(3)}"));
    assertFails("42601", () -> query(connection, "SELECT {fn TIMESTAMPADD(eon, 1, now())}"));
  }

  @Test
  void clausesAreTranslatedOnlyInCode() throws SQLException {
    assertThat(
            query(
                connection,
                """
                SELECT x AS "{fn a()}", y, '{limit 1}', E'\\'{oj}' -- {fn ucase(
                FROM {oj (VALUES ('a_'), ('ab'), ('b_'), ('c_')) l(x) /* } ' */
                  LEFT OUTER JOIN (VALUES ('b_')) r(y) ON x = y}
                WHERE x LIKE '_!_'{escape '!'}ORDER BY x {LIMIT 1 OFFSET 1}
                """))
        .isEqualTo("b_,b_,{limit 1},'{oj}");
    assertThat(connection.nativeSQL("SELECT {fn ucase({fn lcase(a)})}, {d '2020-01-02'} {limit 3}"))
        .isEqualTo("SELECT upper(lower(a)), DATE '2020-01-02' LIMIT 3");
    assertFails("42601", () -> query(connection, "SELECT {fn ucase('a')"));
    assertFails("42883", () -> query(connection, "SELECT {fn nothing('a')}"));
    Statement plain = connection.createStatement();
    plain.setEscapeProcessing(false);
    assertFails("42601", () -> plain.executeQuery("SELECT {fn ucase('a')}"));
  }

  @Test
  void parametersKeepTheirNumbersWhenArgumentsMove() throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement(
            "SELECT {fn INSERT(?, ?, ?, ?)}, {fn TIMESTAMPDIFF(SQL_TSI_MONTH, ?, ?)} {limit ?}");
    Object[] values = {"abcd", 2, 1, "XY", LocalDate.of(2020, 1, 9), LocalDate.of(2021, 3, 9), 1};
    for (int index = 0; index < values.length; index++) {
      if (index == 3) {
        continue;
      }
      statement.setObject(index + 1, values[index]);
    }
    assertThatThrownBy(statement::executeQuery).hasMessageContaining("parameter 4 has no value");
    statement.setObject(4, values[3]);
    assertThat(text(statement.executeQuery())).isEqualTo("aXYcd,14");
    assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(7);
    assertThat(statement.getParameterMetaData().getParameterType(4)).isEqualTo(Types.VARCHAR);
  }

  @Test
  void failuresPointIntoTheUsersText() {
    String sql = "SELECT {fn DAYOFWEEK(now())},\n  {fn LOCATE('a',\n 'b')}, {fn YEAR(nope)}";
    assertThatThrownBy(() -> query(connection, "SELECT {fn PI()}; " + sql))
        .hasMessageContaining("(line 3, column 18)");
    assertThatThrownBy(() -> connection.prepareStatement(sql))
        .hasMessageContaining("(line 3, column 18)");
  }

  @Test
  void callsRunOrdinarySqlAndFunctions() throws SQLException {
    try (CallableStatement call = connection.prepareCall("select current_schema()")) {
      ResultSet rows = call.executeQuery();
      assertThat(rows.getStatement()).isSameAs(call);
      assertThat(text(rows)).isEqualTo("public");
      assertFails("22023", () -> call.registerOutParameter(1, Types.VARCHAR));
      assertFails("0A000", () -> call.setInt("n", 1));
    }
    assertThat(text(connection.prepareCall("{call current_schema}").executeQuery()))
        .isEqualTo("public");
    CallableStatement call = connection.prepareCall("{? = call repeat(?, ?)}");
    call.registerOutParameter(1, Types.VARCHAR);
    call.setString(2, "12");
    call.setInt(3, 2);
    assertFails("55000", () -> call.getString(1));
    assertThat(call.execute()).isFalse();
    assertThat(call.getMoreResults()).isFalse();
    assertThat(call.getInt(1)).isEqualTo(1212);
    call.setNull(2, Types.VARCHAR);
    assertThat(call.executeUpdate()).isZero();
    assertThat(call.getObject(1)).isNull();
    assertThat(call.wasNull()).isTrue();
    assertThat(call.getParameterMetaData().getParameterMode(1))
        .isEqualTo(ParameterMetaData.parameterModeOut);
    assertFails("42601", () -> connection.prepareStatement("{? = call pi()}"));
  }
}
