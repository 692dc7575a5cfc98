package io.ogive.core.type;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Random;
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
  void doublesAndFloatsGetTheFewestDigitsThatReadBack() {
    Random random = new Random(1);
    for (int round = 0; round < 6000; round++) {
      boolean real = round % 2 == 0;
      double drawn =
          switch (round % 5) {
            case 0 -> Math.scalb(1.0, random.nextInt(60) - 13);
            case 1 -> random.nextInt() / Math.pow(10, random.nextInt(12));
            default -> random.nextDouble() * Math.pow(10, random.nextInt(19) - 3);
          };
      double value = real ? (float) (drawn % 1e6) : drawn;
      if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15) {
        continue;
      }
      String shortest = "";
      for (int digits = 1;
          shortest.isEmpty()
              || (real ? Float.parseFloat(shortest) : Double.parseDouble(shortest)) != value;
          digits++) {
        shortest =
            new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros()
                .toPlainString();
      }
      assertThat(ValueFormat.format(real ? Type.REAL : Type.DOUBLE, value)).isEqualTo(shortest);
    }
  }

  @Test
  void printersSpellNumbersAndDatesAsJavaDoes() {
    Random random = new Random(2);
    for (int round = 0; round < 3000; round++) {
      long number = round == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64);
      int scale = random.nextInt(19);
      assertThat(print(Type.BIGINT, number)).isEqualTo(Long.toString(number));
      assertThat(print(Type.decimal(18, scale), number))
          .isEqualTo(BigDecimal.valueOf(number, scale).toPlainString());
      long day = random.nextLong(Dates.FIRST_DAY, Dates.LAST_DAY + 1);
      assertThat(print(Type.DATE, day)).isEqualTo(LocalDate.ofEpochDay(day).toString());
    }
  }

  @Test
  void longNumbersReadBackAsJavaReadsThem() {
    Random random = new Random(3);
    for (int round = 0; round < 20_000; round++) {
      // Every tenth lies halfway between two doubles or two floats.
      long digits =
          round % 10 == 0
              ? (1L << (round % 20 == 0 ? 53 : 24)) + 1 + 2L * round
              : random.nextLong() >> (4 + random.nextInt(40));
      String text =
          BigDecimal.valueOf(digits, round % 10 == 0 ? 0 : random.nextInt(18)).toPlainString();
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      assertThat(ValueParser.parseDouble(Type.DOUBLE, bytes, 0, bytes.length))
          .isEqualTo(Double.parseDouble(text));
      assertThat(ValueParser.parseDouble(Type.REAL, bytes, 0, bytes.length))
          .isEqualTo(Float.parseFloat(text));
    }
    for (String text :
        List.of("9223372036854775808", "9999999999999999999", "-9223372036854775809")) {
      assertThat(FastValueReader.integer(text.getBytes(StandardCharsets.UTF_8), 0, text.length()))
          .isEqualTo(FastValueReader.NONE);
    }
  }

  private static String print(Type type, long value) {
    return Objects.requireNonNull(type.descriptor().printer(type)).text(value);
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
