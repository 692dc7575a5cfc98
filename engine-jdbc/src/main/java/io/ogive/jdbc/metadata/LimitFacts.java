package io.ogive.jdbc.metadata;

import io.ogive.core.setting.Limits;

/** The sizes past which a statement is refused. */
abstract class LimitFacts extends DialectFacts {
  /** What JDBC says for a limit that does not exist. */
  private static final int UNLIMITED = 0;

  @Override
  public final int getMaxStatementLength() {
    return Limits.SQL_LENGTH;
  }

  @Override
  public final int getMaxCharLiteralLength() {
    return Limits.SQL_LENGTH;
  }

  @Override
  public final int getMaxColumnsInTable() {
    return Limits.COLUMNS;
  }

  @Override
  public final int getMaxColumnsInSelect() {
    return Limits.COLUMNS;
  }

  @Override
  public final int getMaxTablesInSelect() {
    return Limits.JOINED_TABLES;
  }

  @Override
  public final int getMaxBinaryLiteralLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxColumnNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxColumnsInGroupBy() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxColumnsInIndex() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxColumnsInOrderBy() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxConnections() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxCursorNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxIndexLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxSchemaNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxProcedureNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxCatalogNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxRowSize() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxStatements() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxTableNameLength() {
    return UNLIMITED;
  }

  @Override
  public final int getMaxUserNameLength() {
    return UNLIMITED;
  }

  @Override
  public final boolean doesMaxRowSizeIncludeBlobs() {
    return false;
  }
}
