package io.ogive.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import io.ogive.cli.text.Device;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.Type;
import io.ogive.session.ResultRows;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OnlineReportTest {
  private static final ImmutableList<ColumnDefinition> COLUMNS =
      ImmutableList.of(
          new ColumnDefinition("shop", Type.VARCHAR, true),
          new ColumnDefinition("x", Type.DOUBLE, true),
          new ColumnDefinition("x_low", Type.DOUBLE, true),
          new ColumnDefinition("x_high", Type.DOUBLE, true),
          new ColumnDefinition("report", Type.BIGINT, true),
          new ColumnDefinition("progress", Type.DOUBLE, true),
          new ColumnDefinition("exact", Type.BOOLEAN, true));

  private static OnlineReport report(List<List<?>> values) {
    try (ResultRows rows = ResultRows.of(COLUMNS, values)) {
      return new OnlineReport(COLUMNS, Set.of(1), Objects.requireNonNull(rows.next()), Device.FILE);
    }
  }

  @Test
  void boundsShareTheEstimatesCell() throws IOException {
    StringWriter out = new StringWriter();
    report(
            List.of(
                Arrays.asList("a", 1234.5678, 1230.0, 1236.0, 7L, 0.5, 0L),
                Arrays.asList("b", 0.123456, null, null, 7L, 0.5, 0L),
                Arrays.asList("c\n", null, null, null, 7L, 0.5, 0L)))
        .write(out);
    assertThat(out.toString())
        .isEqualTo(
            """
            ┌──────┬──────────────┐
            │ shop │            x │
            ├──────┼──────────────┤
            │ a    │ 1234.6 ± 4.6 │
            │ b    │ 0.1235 ±   ? │
            │ c\\n  │         NULL │
            └──────┴──────────────┘
            ███████████████░░░░░░░░░░░░░░░  50.0%  estimated
            """);
  }

  @Test
  void digitsBeyondTheBoundsSecondAreDropped() {
    assertThat(RoundedEstimate.of(315_154.6, 311_900, 318_000))
        .contains(new RoundedEstimate("315200", "3300"));
    assertThat(RoundedEstimate.of(-12, -13, -10)).contains(new RoundedEstimate("-12", "2"));
    assertThat(RoundedEstimate.of(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN)).isEmpty();
  }

  @Test
  void anExactReportKeepsEveryDigit() throws IOException {
    OnlineReport report = report(List.of(Arrays.asList("a", 1234.5678, null, null, 7L, 1.0, 1L)));
    assertThat(report.preview(10)).contains("│ a    │ 1234.5678 │");
  }

  @Test
  void aPreviewFitsAnyScreen() throws IOException {
    OnlineReport report = report(Collections.nCopies(50, List.of("a", 2.0, 1.0, 3.0, 1L, 0.1, 0L)));
    for (int lines = 1; lines < 60; lines++) {
      assertThat(report.preview(lines))
          .hasSizeBetween(1, lines)
          .last()
          .asString()
          .contains("10.0%");
    }
    assertThat(report.preview(15).get(14)).endsWith("10 of 50 groups");
  }
}
