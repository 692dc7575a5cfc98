package io.ogive.core.type;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueFormatTest {
  @ParameterizedTest
  @CsvSource({
    "1.0,1",
    "0.0001,0.0001",
    "0.00001,1e-05",
    "1.5e15,1.5e+15",
    "2e23,2e+23",
    "-2.82879384806159e17,-2.82879384806159e+17",
    "1.7976931348623157e308,1.7976931348623157e+308",
    "123456789.25,123456789.25",
    "NaN,NaN"
  })
  void doublesReadAsInPostgresql(double value, String text) {
    assertThat(ValueFormat.format(Type.DOUBLE, value)).isEqualTo(text);
  }

  @Test
  void timestampsBeforeTheEpochKeepTheirFraction() {
    assertThat(ValueFormat.format(Type.TIMESTAMP, -500_000L)).isEqualTo("1969-12-31 23:59:59.5");
  }

  @Test
  void intervalsNameTheirUnits() {
    assertThat(ValueFormat.format(Type.INTERVAL_MONTHS, 14L)).isEqualTo("1 year 2 mons");
    assertThat(ValueFormat.format(Type.INTERVAL_MICROS, -Values.MICROS_PER_DAY * 5 / 2))
        .isEqualTo("-2 days -12:00:00");
  }

  @Test
  void quotesInTextAreDoubled() {
    assertThat(ValueFormat.toSql(Type.VARCHAR, "it's")).isEqualTo("'it''s'");
  }
}
