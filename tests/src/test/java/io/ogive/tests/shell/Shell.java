package io.ogive.tests.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** What one run of the shell printed and returned. */
public record Shell(int status, String out, String error) {
  public static Shell run(String... arguments) {
    return withInput("", arguments);
  }

  public static Shell withInput(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    int status = Main.run(arguments, new ByteArrayInputStream(input.getBytes(UTF_8)), out, error);
    return new Shell(status, out.toString(UTF_8), error.toString(UTF_8));
  }
}
