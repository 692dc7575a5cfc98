package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.cli.terminal.Screen;
import io.ogive.cli.text.Device;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;

/** What the shell printed and returned, on devices of a test's choosing. */
record Run(int status, String out, String error) {
  static Device terminal(int width) {
    return Device.terminal(Map.of("NO_COLOR", "1"), () -> width);
  }

  static Run piped(String script) {
    return on(Device.PIPE, script);
  }

  /** Runs a script from standard input. */
  static Run on(Device output, String script, String... arguments) {
    return run(script.getBytes(UTF_8), output, Optional.empty(), Path.of("unused"), arguments);
  }

  static Run ofBytes(byte[] script) {
    return run(script, Device.PIPE, Optional.empty(), Path.of("unused"));
  }

  /** Types at the prompt of a terminal of some type. The editor's drawing goes to the screen. */
  static Run typing(String keys, String type, Path history, OutputStream screen, Device device) {
    Screen.Opener opener =
        () -> {
          Terminal terminal =
              new DumbTerminal(
                  "test", type, new ByteArrayInputStream(keys.getBytes(UTF_8)), screen, UTF_8);
          terminal.setSize(new Size(80, 24));
          return terminal;
        };
    return run(new byte[0], device, Optional.of(opener), history);
  }

  private static Run run(
      byte[] in,
      Device output,
      Optional<Screen.Opener> terminal,
      Path history,
      String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    // Without a progress bar, which depends on the clock.
    Device status = new Device(output.kind(), false, output.colour(), output.columns());
    int code =
        Main.run(
            arguments,
            new ShellStreams(
                new ByteArrayInputStream(in), out, output, error, status, terminal, history));
    return new Run(
        code, out.toString(UTF_8), error.toString(UTF_8).replace(System.lineSeparator(), "\n"));
  }
}
