package io.ogive.jdbc;

import com.google.common.primitives.Ints;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.escape.NativeSql;
import io.ogive.jdbc.parameter.OgiveParameterMetaData;
import io.ogive.jdbc.result.OgiveResultSetMetaData;
import io.ogive.session.ExpectedResult;
import io.ogive.session.StatementResult;
import io.ogive.session.parameter.ParameterBatch;
import io.ogive.session.parameter.PreparedPlans;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is planned once, and run with many values. */
final class OgivePreparedStatement extends ParameterSetters {
  private final @Nullable Literal[] values;
  private final NativeSql sql;
  private final boolean returnsValue;
  private volatile ParameterBatch batch = new ParameterBatch();

  /** Null once closed, since a plan holds its database. */
  private volatile @Nullable PreparedPlans plans;

  OgivePreparedStatement(OgiveConnection connection, NativeSql sql, PreparedPlans plans) {
    super(connection, /* poolable= */ true);
    this.sql = sql;
    this.returnsValue = sql.returnsValue();
    this.plans = plans;
    this.values = new Literal[sql.writtenParameters(plans.capacity())];
  }

  private PreparedPlans plans() {
    PreparedPlans open = plans;
    if (open == null) {
      throw new OgiveException(ErrorCode.WRONG_STATE, "the statement is closed");
    }
    return open;
  }

  @Override
  void release() {
    super.release();
    plans = null;
    batch = new ParameterBatch();
  }

  boolean returnsValue() {
    return returnsValue;
  }

  /** The result of <code>{? = call ...}</code>, on its one row. */
  ResultSet returnedValue() throws SQLException {
    ResultSet value = keptResult();
    if (!returnsValue || value == null) {
      throw SqlErrors.of(ErrorCode.WRONG_STATE, "no call has returned a value: use execute");
    }
    return value;
  }

  @Override
  void set(int number, Literal value) throws SQLException {
    checkOpen();
    OgiveParameterMetaData.checkNumber(number, values.length);
    values[number - 1] = value;
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, null);
  }

  private void runWithValues(ExpectedResult expected) throws SQLException {
    long maxRows = getLargeMaxRows();
    boolean toParameter = returnsValue && expected != ExpectedResult.ROWS;
    ExpectedResult wanted = toParameter ? ExpectedResult.ROWS : expected;
    run(cancellation -> sql.locating(() -> execute(wanted, maxRows, cancellation)));
    if (toParameter) {
      currentRows().next();
      keepResult();
    }
  }

  /** Tries once more if the failure came of a table whose columns have changed their types. */
  private StatementResult execute(
      ExpectedResult expected, long maxRows, Cancellation cancellation) {
    PreparedPlans.Bound bound = bind();
    try {
      return session()
          .execute(bound.plan(), bound.values(), expected, maxRows, cancellation)
          .after(bound.warnings());
    } catch (OgiveException failure) {
      if (failure.code() != ErrorCode.WRONG_STATE || isClosed() || !plans().refresh()) {
        throw failure;
      }
      bound = plans().bind(sql.inTextOrder(values));
      return session()
          .execute(bound.plan(), bound.values(), expected, maxRows, cancellation)
          .after(bound.warnings());
    }
  }

  private PreparedPlans.Bound bind() {
    try {
      return plans().bind(sql.inTextOrder(values));
    } catch (OgiveException failure) {
      if (!plans().refresh()) {
        throw failure;
      }
      return plans().bind(sql.inTextOrder(values));
    }
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    runWithValues(ExpectedResult.ROWS);
    return currentRows();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    runWithValues(ExpectedResult.NO_ROWS);
    return returnsValue ? 0 : getLargeUpdateCount();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return Ints.saturatedCast(executeLargeUpdate());
  }

  @Override
  public boolean execute() throws SQLException {
    runWithValues(ExpectedResult.ANYTHING);
    return getResultSet() != null;
  }

  @Override
  public void addBatch() throws SQLException {
    checkOpen();
    SqlErrors.run(
        () -> {
          PreparedPlans.Bound row = bind();
          row.warnings().forEach(this::warnAhead);
          batch.add(row);
        });
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch = new ParameterBatch();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    ParameterBatch rows = batch;
    clearBatch();
    return runBatch(
        cancellation -> {
          try {
            rows.execute(session(), cancellation);
          } catch (OgiveException failure) {
            if (failure.code() == ErrorCode.WRONG_STATE) {
              // The rows were converted for a table that has changed. The next batch will fit it.
              plans().refresh();
            }
            throw failure;
          }
        },
        rows::counts);
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    ResultSet current = getResultSet();
    if (current != null && !current.isClosed()) {
      return current.getMetaData();
    }
    List<ColumnDefinition> columns = SqlErrors.call(() -> plans().general().columns());
    return columns.isEmpty() ? null : new OgiveResultSetMetaData(columns);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new OgiveParameterMetaData(
        SqlErrors.call(() -> sql.writtenTypes(plans().general())), returnsValue);
  }

  @Override
  void checkText(@Nullable String sql) throws SQLException {
    checkOpen();
    throw SqlErrors.of(ErrorCode.WRONG_STATE, "a prepared statement takes no other SQL text");
  }
}
