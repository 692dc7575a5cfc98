package io.ogive.session;

import io.ogive.core.error.OgiveException;
import java.nio.file.Path;

/** The other process of {@link ProcessTest}. Its arguments are a role and a database file. */
final class ChildProcess {
  private ChildProcess() {}

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[1]);
    try (Client client = arguments[0].equals("read") ? Client.readOnly(file) : Client.of(file)) {
      if (arguments[0].equals("churn")) {
        churn(client);
      }
      System.out.println("opened");
    } catch (OgiveException failure) {
      System.out.println(failure.problem());
    }
  }

  /** Commits numbered transactions until it is killed or unheard, and prints each number after. */
  private static void churn(Client client) {
    Session session = client.session();
    PreparedPlan add =
        session.prepare(
            "INSERT INTO items SELECT ?::BIGINT, i FROM generate_series(1, ?::BIGINT) AS g(i)");
    PreparedPlan remove = session.prepare("DELETE FROM items WHERE step <= ?");
    PreparedPlan advance = session.prepare("UPDATE progress SET step = ?");
    PreparedPlan checkpoint = session.prepare("CHECKPOINT");
    long step = client.number("SELECT step FROM progress");
    session.setAutoCommit(false);
    while (!System.out.checkError()) {
      step++;
      client.run(add, step, ProcessTest.rowsOf(step));
      client.run(remove, step - ProcessTest.KEPT_STEPS);
      client.run(advance, step);
      session.commit();
      System.out.println(step);
      if (step % 5 == 0) {
        client.run(checkpoint);
      }
    }
  }
}
