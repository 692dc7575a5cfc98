package io.ogive.cli.terminal;

import com.google.common.base.Suppliers;
import io.ogive.cli.text.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** Finds out what this process's standard streams lead to. */
public final class StandardStreams {
  // The kinds of file in a Unix mode.
  private static final int KIND_BITS = 0xF000;
  private static final int FIFO = 0x1000;
  private static final int CHARACTER_DEVICE = 0x2000;
  private static final int REGULAR_FILE = 0x8000;
  private static final int SOCKET = 0xC000;

  /** For a terminal that does not tell its size. */
  private static final int USUAL_WIDTH = 80;

  private final Supplier<Optional<TerminalProvider>> provider =
      Suppliers.memoize(StandardStreams::findProvider);

  private static Optional<TerminalProvider> findProvider() {
    return TerminalBuilder.builder().getProviders(null, new IllegalStateException()).stream()
        .findFirst();
  }

  public Device input() {
    return device(0, SystemStream.Input);
  }

  public Device output() {
    return device(1, SystemStream.Output);
  }

  public Device error() {
    return device(2, SystemStream.Error);
  }

  /** The file system answers at once, so JLine and its native code are asked only if in doubt. */
  private Device device(int descriptor, SystemStream stream) {
    return plainDevice(Path.of("/dev/fd/" + descriptor)).orElseGet(() -> ask(stream));
  }

  /** What the path leads to, or empty if that may be a terminal. */
  public static Optional<Device> plainDevice(Path path) {
    try {
      return switch ((Integer) Files.getAttribute(path, "unix:mode") & KIND_BITS) {
        case FIFO, SOCKET -> Optional.of(Device.PIPE);
        case REGULAR_FILE -> Optional.of(Device.FILE);
        case CHARACTER_DEVICE ->
            Files.isSameFile(path, Path.of("/dev/null"))
                ? Optional.of(Device.FILE)
                : Optional.empty();
        default -> Optional.of(Device.OTHER);
      };
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return Optional.empty();
    }
  }

  private Device ask(SystemStream stream) {
    return provider
        .get()
        .filter(system -> system.isSystemStream(stream))
        .map(
            system ->
                Device.terminal(System.getenv(), () -> usable(system.systemStreamWidth(stream))))
        .orElse(Device.OTHER);
  }

  private static int usable(int width) {
    return width > 0 ? width : USUAL_WIDTH;
  }
}
