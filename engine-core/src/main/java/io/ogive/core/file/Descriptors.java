package io.ogive.core.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Paths such as {@code /dev/stdout} and {@code /dev/fd/3}, which stand for a stream that is open
 * already. To replace the file behind one would lose its contents and all later output.
 */
public final class Descriptors {
  private static final Pattern NAME = Pattern.compile("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
  private static final Path OUTPUT = Path.of("/dev/fd/1");
  private static final Path ERROR = Path.of("/dev/fd/2");

  private Descriptors() {}

  /** The descriptor that a path leads to, or the standard stream whose file it names. */
  public static Optional<Path> behind(Path path) throws IOException {
    for (Path name : Links.chain(path)) {
      if (NAME.matcher(name.toString()).matches()) {
        return Optional.of(name);
      }
    }
    return Files.isRegularFile(path) && standard(path).isPresent()
        ? Optional.of(path)
        : Optional.empty();
  }

  /** A stream that adds to what a descriptor has written. Closing it leaves the descriptor open. */
  public static OutputStream open(Path descriptor) throws IOException {
    Optional<FileDescriptor> standard = standard(descriptor);
    if (standard.isPresent()) {
      System.out.flush();
      // A second opening would have a position of its own, and later output would overwrite ours.
      return new FileOutputStream(standard.get()) {
        @Override
        public void close() {}
      };
    }
    if (!Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
        .contains(PosixFilePermission.OWNER_WRITE)) {
      throw new IOException("it is not open for writing");
    }
    return new FileOutputStream(descriptor.toFile(), true);
  }

  private static Optional<FileDescriptor> standard(Path path) {
    if (Links.isSameFile(path, OUTPUT)) {
      return Optional.of(FileDescriptor.out);
    }
    return Links.isSameFile(path, ERROR) ? Optional.of(FileDescriptor.err) : Optional.empty();
  }
}
