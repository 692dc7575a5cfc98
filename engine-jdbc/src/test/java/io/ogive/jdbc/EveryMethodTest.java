package io.ogive.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Defaults;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Calls every method of JDBC's interfaces, with null for each object. */
class EveryMethodTest {
  private static @Nullable Throwable call(Method method, Object target, int number)
      throws IllegalAccessException {
    Object[] arguments =
        Arrays.stream(method.getParameterTypes())
            .map(type -> type == int.class ? (Object) number : Defaults.defaultValue(type))
            .toArray();
    try {
      method.invoke(target, arguments);
      return null;
    } catch (InvocationTargetException failure) {
      return failure.getCause();
    }
  }

  private static Map<Class<?>, Object> objects(Connection connection) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery("SELECT 1");
    assertThat(rows.next()).isTrue();
    return Map.of(
        Connection.class,
        connection,
        Statement.class,
        connection.createStatement(),
        PreparedStatement.class,
        connection.prepareStatement("SELECT ?"),
        ResultSet.class,
        rows);
  }

  @Test
  void nullArgumentsFailOnlyWithAClearSqlException() throws Exception {
    List<String> faults = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      Map<Class<?>, Object> objects = new HashMap<>(objects(connection));
      objects.put(
          ParameterMetaData.class, connection.prepareStatement("SELECT ?").getParameterMetaData());
      objects.put(
          ResultSetMetaData.class,
          connection.createStatement().executeQuery("SELECT 1").getMetaData());
      for (Map.Entry<Class<?>, Object> object : objects.entrySet()) {
        for (Method method : object.getKey().getMethods()) {
          if (Set.of("close", "next").contains(method.getName())) {
            continue;
          }
          for (int number : new int[] {-1, 1}) {
            Throwable failure = call(method, object.getValue(), number);
            if (failure != null
                && !(failure instanceof SQLException known
                    && !"XX000".equals(known.getSQLState()))) {
              faults.add(method + ": " + failure);
            }
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void closedObjectsRefuseUse() throws Exception {
    Set<String> allowed =
        Set.of(
            "close", "abort", "isClosed", "isValid", "isWrapperFor", "beginRequest", "endRequest");
    Connection connection = DriverManager.getConnection("jdbc:ogive:");
    Map<Class<?>, Object> objects = objects(connection);
    connection.close();
    List<Method> accepted = new ArrayList<>();
    for (Map.Entry<Class<?>, Object> object : objects.entrySet()) {
      for (Method method : object.getKey().getMethods()) {
        if (!allowed.contains(method.getName())
            && !(call(method, object.getValue(), 1) instanceof SQLException)) {
          accepted.add(method);
        }
      }
    }
    assertThat(accepted).isEmpty();
  }
}
