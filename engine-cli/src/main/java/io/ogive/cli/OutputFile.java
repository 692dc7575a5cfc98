package io.ogive.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.ogive.cli.terminal.StandardStreams;
import io.ogive.cli.text.Device;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.jdbc.session.Location;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * A file that takes whole results only. What it held goes when the first is complete, and a later
 * one that fails is cut off again.
 */
final class OutputFile {
  /** Writes one result. */
  interface Content {
    void writeTo(Writer out, Device device) throws IOException;
  }

  private final Path path;
  private boolean begun;

  /** Refuses at once a path that cannot or must not be written. */
  OutputFile(Path path) {
    this.path = path;
    try {
      check();
    } catch (IOException failure) {
      throw refusal(FileProblem.of(failure));
    }
  }

  private void check() throws IOException {
    if (Files.isDirectory(path)) {
      throw refusal("it is a folder");
    }
    if (Location.holdsData(path)) {
      throw refusal("it belongs to a database");
    }
    Path folder = target().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("its folder does not exist");
    }
    if ((Files.exists(path) && !Files.isWritable(path))
        || (!isSpecial() && !Files.isWritable(folder))) {
      throw refusal("permission denied");
    }
  }

  /** A link stays, and the file behind it is replaced. */
  private Path target() throws IOException {
    return Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  /** A pipe or a device can be neither replaced nor cut. */
  private boolean isSpecial() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  void write(Content content) {
    try {
      check();
      if (isSpecial()) {
        writeSpecial(content);
      } else if (begun && Files.exists(path)) {
        append(content);
      } else {
        replace(content);
      }
      begun = true;
    } catch (IOException failure) {
      throw refusal(FileProblem.of(failure));
    }
  }

  private void writeSpecial(Content content) throws IOException {
    Device device =
        StandardStreams.plainDevice(path)
            .orElse(new Device(Device.Kind.TERMINAL, false, false, () -> Integer.MAX_VALUE));
    try (Writer out = Files.newBufferedWriter(path, WRITE)) {
      content.writeTo(out, device);
    }
  }

  private void append(Content content) throws IOException {
    long size = Files.size(path);
    try (Writer out = Files.newBufferedWriter(path, APPEND)) {
      content.writeTo(out, Device.FILE);
    } catch (IOException | RuntimeException | Error failure) {
      try (FileChannel file = FileChannel.open(path, WRITE)) {
        file.truncate(size);
      }
      throw failure;
    }
  }

  private void replace(Content content) throws IOException {
    Path target = target();
    Path draft = target.resolveSibling(".ogive-" + UUID.randomUUID());
    draft.toFile().deleteOnExit();
    try {
      try (Writer out = Files.newBufferedWriter(draft, CREATE_NEW)) {
        PosixFileAttributeView access =
            Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (access != null && Files.exists(target)) {
          access.setPermissions(Files.getPosixFilePermissions(target));
        }
        content.writeTo(out, Device.FILE);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private OgiveException refusal(String reason) {
    return new OgiveException(ErrorCode.IO_ERROR, "cannot write '" + path + "': " + reason);
  }
}
