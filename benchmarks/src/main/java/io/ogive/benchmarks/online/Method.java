package io.ogive.benchmarks.online;

import com.google.common.base.Preconditions;
import io.ogive.benchmarks.harness.Engine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The ways in which an ONLINE query samples. */
public enum Method {
  ONE_TABLE,
  PIPELINE,
  SMS;

  /** Several times less than the inputs, so that the SMS join has runs to combine and merge. */
  private static final String SMS_MEMORY = "2MB";

  /** Makes the engine run the query this way, or fails. */
  void impose(Engine engine, String sql) throws SQLException {
    if (this == SMS) {
      engine.execute("SET join_method = 'sms'");
      engine.execute("SET memory_limit = '" + SMS_MEMORY + "'");
    }
    try (Statement statement = engine.connection().createStatement();
        ResultSet rows = statement.executeQuery("EXPLAIN " + sql)) {
      rows.next();
      String plan = rows.getString(1);
      Preconditions.checkState(
          plan.contains("SmsJoin") == (this == SMS), "not %s:\n%s", this, plan);
    }
  }
}
