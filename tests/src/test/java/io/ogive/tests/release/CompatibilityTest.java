package io.ogive.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against a release keeps working, and a database stored by one opens whole. */
class CompatibilityTest {
  private static final String RELEASES = "io.ogive.tests.release.Release#all";

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource(RELEASES)
  void aClosedDatabaseIsReadAndChanged(Release release) throws IOException, SQLException {
    release.useDatabase(Release.CLOSED, scratch, Transcript::verify);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void aKilledDatabaseIsRecoveredAndChanged(Release release) throws IOException, SQLException {
    release.useDatabase(Release.KILLED, scratch, Transcript::verify);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void aKilledDatabaseOpensReadOnly(Release release) throws IOException, SQLException {
    String url = release.unpack(Release.KILLED, scratch);
    release.runSql(url + "?read_only=true", scratch, Transcript::verify, "read.sql");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void statementsKeepTheirResultsTypesAndErrors(Release release) throws IOException, SQLException {
    release.runStatements(scratch, Transcript::verify);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theShellKeepsItsFlagsFormatsAndExitCodes(Release release) throws IOException {
    release.runShell(scratch, Transcript::verify);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void jsonPlansKeepTheirOperatorsAndFields(Release release) throws IOException, SQLException {
    assertThat(Answers.planFields(release.plans(), scratch))
        .containsAll(Files.readAllLines(release.planFields()));
  }
}
