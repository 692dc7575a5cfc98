package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import io.ogive.cli.terminal.StandardStreams;
import io.ogive.cli.text.Device;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.Descriptors;
import io.ogive.core.file.Links;
import io.ogive.core.file.Permissions;
import io.ogive.session.DatabaseLocation;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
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
    if (DatabaseLocation.holdsData(path)) {
      throw refusal("it belongs to a database");
    }
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("its folder does not exist");
    }
    if (Descriptors.behind(path).isPresent()) {
      return;
    }
    if ((Files.exists(path) && !Files.isWritable(path))
        || (!isSpecial() && !Files.isWritable(target().resolveSibling(".")))) {
      throw refusal("permission denied");
    }
  }

  /** A link stays, and the file behind it is replaced. */
  private Path target() throws IOException {
    return Links.resolve(path);
  }

  /** A pipe or a device can be neither replaced nor cut. */
  private boolean isSpecial() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  void write(Content content) {
    try {
      check();
      Optional<Path> descriptor = Descriptors.behind(path);
      if (descriptor.isPresent()) {
        writeSpecial(content, Descriptors.open(descriptor.get()));
      } else if (isSpecial()) {
        writeSpecial(content, Files.newOutputStream(path, WRITE));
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

  private void writeSpecial(Content content, OutputStream stream) throws IOException {
    Device device =
        StandardStreams.plainDevice(path)
            .orElse(new Device(Device.Kind.TERMINAL, false, false, () -> Integer.MAX_VALUE));
    try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8))) {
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
      Permissions.createLike(draft, target);
      try (Writer out = Files.newBufferedWriter(draft, WRITE)) {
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
