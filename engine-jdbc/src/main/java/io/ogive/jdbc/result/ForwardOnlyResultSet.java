package io.ogive.jdbc.result;

import io.ogive.jdbc.error.SqlErrors;
import java.io.InputStream;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import org.jspecify.annotations.Nullable;

/** Refuses the methods of {@link ResultSet} that scroll, or that read types which Ogive lacks. */
abstract class ForwardOnlyResultSet extends ReadOnlyResultSet {
  private static SQLException forwardOnly() {
    return SqlErrors.notSupported("scrolling a result set");
  }

  @Override
  public final boolean absolute(int rows) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final void afterLast() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final void beforeFirst() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final boolean first() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final boolean last() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final boolean previous() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final boolean relative(int rows) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public final @Nullable Array getArray(int column) throws SQLException {
    return getObject(column, Array.class);
  }

  @Override
  public final Blob getBlob(int column) throws SQLException {
    throw SqlErrors.notSupported("the type BLOB");
  }

  @Override
  public final Clob getClob(int column) throws SQLException {
    throw SqlErrors.notSupported("the type CLOB");
  }

  @Override
  public final NClob getNClob(int column) throws SQLException {
    throw SqlErrors.notSupported("the type NCLOB");
  }

  @Override
  public final Ref getRef(int column) throws SQLException {
    throw SqlErrors.notSupported("the type REF");
  }

  @Override
  public final RowId getRowId(int column) throws SQLException {
    throw SqlErrors.notSupported("the type ROWID");
  }

  @Override
  public final SQLXML getSQLXML(int column) throws SQLException {
    throw SqlErrors.notSupported("the type XML");
  }

  @Deprecated
  @Override
  public final InputStream getUnicodeStream(int column) throws SQLException {
    throw SqlErrors.notSupported("getUnicodeStream");
  }

  @Override
  public final String getCursorName() throws SQLException {
    throw SqlErrors.notSupported("a named cursor");
  }

  @Override
  public final int getType() throws SQLException {
    checkOpen();
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public final int getFetchDirection() throws SQLException {
    checkOpen();
    return FETCH_FORWARD;
  }

  @Override
  public final void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    if (direction != FETCH_FORWARD) {
      throw forwardOnly();
    }
  }
}
