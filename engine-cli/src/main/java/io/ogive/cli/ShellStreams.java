package io.ogive.cli;

import io.ogive.cli.terminal.Screen;
import io.ogive.cli.terminal.StandardStreams;
import io.ogive.cli.text.Device;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The shell's connections to the world.
 *
 * @param terminal present if input and output are both a terminal
 */
record ShellStreams(
    InputStream in,
    OutputStream out,
    Device outDevice,
    OutputStream error,
    Device errorDevice,
    Optional<Screen.Opener> terminal,
    Path history) {
  private static final String HISTORY_FILE = ".ogive_history";

  static ShellStreams standard() {
    StandardStreams standard = new StandardStreams();
    Device output = standard.output();
    // System.out would hide a closed pipe or a full disk.
    return new ShellStreams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        output,
        System.err,
        standard.error(),
        output.isTerminal() && standard.input().isTerminal()
            ? Optional.of(Screen::system)
            : Optional.empty(),
        usualHistory());
  }

  static ShellStreams plain(InputStream in, OutputStream out, OutputStream error) {
    return new ShellStreams(
        in, out, Device.OTHER, error, Device.OTHER, Optional.empty(), usualHistory());
  }

  private static Path usualHistory() {
    return Path.of(System.getProperty("user.home"), HISTORY_FILE);
  }
}
