package io.ogive.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.vector.Batch;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.ExpectedResult;
import io.ogive.session.PreparedPlan;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What must hold for any bytes at all: they are loaded or clearly refused, and a query of them that
 * has been planned also runs, since its types came from every value.
 */
public final class CsvFuzzTarget {
  private static final Session SESSION =
      Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS);
  private static final ImmutableSet<ErrorCode> REFUSALS =
      ImmutableSet.of(
          ErrorCode.BAD_FILE_FORMAT,
          ErrorCode.INVALID_ENCODING,
          ErrorCode.IO_ERROR,
          ErrorCode.LIMIT_EXCEEDED);
  private static final ImmutableSet<ErrorCode> BAD_VALUES =
      ImmutableSet.of(
          ErrorCode.INVALID_TEXT,
          ErrorCode.INVALID_DATETIME,
          ErrorCode.OUT_OF_RANGE,
          ErrorCode.DATETIME_OVERFLOW);

  private CsvFuzzTarget() {}

  /** Jazzer's entry point. It runs in a folder of its own. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    check(input, Path.of("input.csv"));
  }

  static void check(byte[] input, Path file) throws IOException {
    // Inputs of one size follow each other faster than the clock ticks.
    Files.setLastModifiedTime(
        Files.write(file, input),
        FileTime.fromMillis(Integer.toUnsignedLong(Arrays.hashCode(input))));
    try {
      SESSION.executeScript(
          "BEGIN; CREATE TABLE t (a DECIMAL(20, 2), b TIMESTAMP); COPY t FROM '" + file + "'",
          ExpectedResult.NO_ROWS,
          new Cancellation());
    } catch (OgiveException refusal) {
      assertClear(refusal, Sets.union(REFUSALS, BAD_VALUES), file);
    } finally {
      SESSION.rollback();
    }
    PreparedPlan query;
    try {
      query = SESSION.prepare("SELECT * FROM '" + file + "'");
    } catch (OgiveException refusal) {
      assertClear(refusal, REFUSALS, file);
      return;
    }
    try (ResultRows rows =
        (ResultRows) SESSION.execute(query, List.of(), ExpectedResult.ROWS, new Cancellation())) {
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        assertThat(batch.row(batch.size() - 1)).hasSameSizeAs(query.columns());
      }
    } catch (OgiveException failure) {
      throw new AssertionError(failure);
    }
  }

  private static void assertClear(OgiveException refusal, Set<ErrorCode> codes, Path file) {
    if (!codes.contains(refusal.code()) || !refusal.getMessage().contains(file.toString())) {
      throw new AssertionError(refusal);
    }
  }
}
