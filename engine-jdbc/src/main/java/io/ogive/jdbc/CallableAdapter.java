package io.ogive.jdbc;

import io.ogive.core.error.ErrorCode;
import io.ogive.jdbc.error.SqlErrors;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a prepared statement a {@link CallableStatement}. Ogive has functions and no procedures, so
 * the only OUT parameter is the value of <code>{? = call f(...)}</code>, and no parameter has a
 * name. The interface's own 120 methods thus follow three rules, which a proxy states once.
 */
final class CallableAdapter implements InvocationHandler {
  private final OgivePreparedStatement statement;

  private CallableAdapter(OgivePreparedStatement statement) {
    this.statement = statement;
  }

  static CallableStatement of(OgivePreparedStatement statement) {
    CallableStatement call =
        (CallableStatement)
            Proxy.newProxyInstance(
                CallableAdapter.class.getClassLoader(),
                new Class<?>[] {CallableStatement.class},
                new CallableAdapter(statement));
    statement.showAs(call);
    return call;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A proxy's equals would come back here.
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    try {
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "unwrap" -> SqlErrors.unwrap(proxy, (Class<?>) arguments[0]);
        case "isWrapperFor" -> SqlErrors.isWrapperFor(proxy, (Class<?>) arguments[0]);
        default ->
            method.getDeclaringClass() == CallableStatement.class
                ? outParameter(method, arguments)
                : method.invoke(statement, arguments);
      };
    } catch (InvocationTargetException failure) {
      throw failure.getCause();
    }
  }

  private @Nullable Object outParameter(Method method, Object[] arguments)
      throws SQLException, ReflectiveOperationException {
    statement.checkOpen();
    if (arguments.length > 0) {
      if (!(arguments[0] instanceof Integer number)) {
        throw SqlErrors.notSupported("a named parameter");
      }
      if (number != 1 || !statement.returnsValue()) {
        throw SqlErrors.of(
            ErrorCode.INVALID_ARGUMENT,
            "parameter " + number + " is not OUT: only the first of {? = call ...} is");
      }
    }
    // A getter converts the value, so the registered type is not needed.
    return method.getName().equals("registerOutParameter")
        ? null
        : ResultSet.class
            .getMethod(method.getName(), method.getParameterTypes())
            .invoke(statement.returnedValue(), arguments);
  }
}
