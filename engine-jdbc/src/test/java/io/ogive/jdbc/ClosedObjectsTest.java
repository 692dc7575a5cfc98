package io.ogive.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.session.Session;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClosedObjectsTest {
  @Test
  void closedObjectsDoNotHoldTheDatabase() throws Exception {
    Connection connection = DriverManager.getConnection("jdbc:ogive:");
    WeakReference<Object> pages = pages(connection);
    List<Object> held = use(connection);
    connection.close();
    // The database's workers end in their own time.
    for (int attempt = 0; attempt < 50 && !pages.refersTo(null); attempt++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(pages.refersTo(null)).isTrue();
    // Using them last keeps them reachable through the collections above.
    assertThat(held).contains(connection);
  }

  private static WeakReference<Object> pages(Connection connection) throws Exception {
    Session session = ((OgiveConnection) connection).session();
    return new WeakReference<>(field(field(session, "database"), "pool"));
  }

  private static Object field(Object owner, String name) throws Exception {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  private static List<Object> use(Connection connection) throws SQLException {
    Jdbc.execute(connection, "CREATE TABLE t AS SELECT i FROM generate_series(1, 50000) g(i)");
    List<Object> held = new ArrayList<>(List.of(connection, connection.getMetaData()));
    held.add(connection.getMetaData().getTables(null, null, null, null));
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
    insert.setInt(1, 1);
    insert.addBatch();
    held.addAll(List.of(insert, insert.getParameterMetaData()));
    for (boolean completes : new boolean[] {false, true}) {
      PreparedStatement select = connection.prepareStatement("SELECT * FROM t");
      select.closeOnCompletion();
      ResultSet rows = select.executeQuery();
      rows.next();
      held.addAll(List.of(select, rows, rows.getMetaData()));
      if (completes) {
        rows.close();
      }
    }
    return held;
  }
}
