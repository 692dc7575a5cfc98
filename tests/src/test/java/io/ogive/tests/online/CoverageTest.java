package io.ogive.tests.online;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.online.*;
import io.ogive.benchmarks.online.Coverage;
import io.ogive.benchmarks.online.Method;
import io.ogive.benchmarks.online.Shape;
import io.ogive.benchmarks.online.ZipfTables;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A small run of the coverage benchmark. */
class CoverageTest {
  private static final int SEEDS = 100;
  private static final int ROWS = 30_000;

  /** Three standard errors below 95%, for so few seeds. */
  private static final double LEAST_COVERED = 0.88;

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"PIPELINE, 0.8, SHUFFLED", "SMS, 0, SHUFFLED", "SMS, 0.8, BY_VALUE"})
  void intervalsOfSlowerJoinsHoldTheTruth(Method method, double skew, ZipfTables.Order order)
      throws SQLException {
    intervalsHoldTheTruth(method, skew, order);
  }

  @ParameterizedTest
  @CsvSource({"ONE_TABLE, 1, BY_VALUE", "PIPELINE, 0, SHUFFLED", "PIPELINE, 0.8, BY_KEY"})
  void intervalsHoldTheTruth(Method method, double skew, ZipfTables.Order order)
      throws SQLException {
    List<Coverage> points = new ZipfTables(ROWS, skew, order).trial(method).run(SEEDS);
    assertThat(points).last().satisfies(point -> assertThat(point.bounded()).isGreaterThan(0.9));
    assertThat(points)
        .filteredOn(point -> point.bounded() > 0.5)
        .allSatisfy(point -> assertThat(point.covered()).isGreaterThanOrEqualTo(LEAST_COVERED));
    if (skew == 0) {
      assertThat(points).allSatisfy(point -> assertThat(point.width()).isLessThan(1.25));
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_ANY,
      names = {"FEW_.*", ".*FRESH.*", "NEARLY_EQUAL_SUMS"})
  void intervalsAllowForWhatTheSampleHasNotMet(Shape shape) throws SQLException {
    assertThat(shape.trial().run(SEEDS))
        .allSatisfy(point -> assertThat(point.covered()).isGreaterThanOrEqualTo(LEAST_COVERED));
  }

  @ParameterizedTest
  @EnumSource(names = {"RATIOS", "CORRELATED_FILTER"})
  void errorsThatCancelAndValuesThatAreFilteredOutDoNotWidenThem(Shape shape) throws SQLException {
    assertThat(shape.trial().run(SEEDS))
        .allSatisfy(
            point -> {
              assertThat(point.covered()).isGreaterThanOrEqualTo(LEAST_COVERED);
              assertThat(point.width()).isLessThan(1.5);
            });
  }
}
