package io.ogive.core.file;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/** Keeps a file that holds another's data from anybody who may not read that other. */
public final class Permissions {
  private interface Change {
    void run() throws IOException;
  }

  private Permissions() {}

  public static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Creates a file that only its owner may open. */
  public static void createPrivate(Path path) throws IOException {
    if (isPosix(path)) {
      Files.createFile(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(path);
    }
  }

  /** Creates a file with the permissions of a model, or the usual ones if there is no such file. */
  public static void createLike(Path path, Path model) throws IOException {
    if (Files.exists(model)) {
      // Private first, because whoever opens it now can read all that is written later.
      createPrivate(path);
      copy(model, path);
    } else {
      Files.createFile(path);
    }
  }

  /** Copies the owner, the group and the mode, as far as this user and the file system allow. */
  public static void copy(Path model, Path path) throws IOException {
    if (!isPosix(path) || Files.isSymbolicLink(path)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    PosixFileAttributes present = view.readAttributes();
    Set<PosixFilePermission> mode = new HashSet<>(wanted.permissions());
    if (!present.group().equals(wanted.group()) && !attempt(() -> view.setGroup(wanted.group()))) {
      // These rights were given to another group than the one that the file has.
      mode.removeAll(Set.of(GROUP_READ, GROUP_WRITE, GROUP_EXECUTE));
    }
    attempt(() -> view.setPermissions(mode));
    if (!present.owner().equals(wanted.owner())) {
      attempt(() -> view.setOwner(wanted.owner()));
    }
  }

  private static boolean attempt(Change change) {
    try {
      change.run();
      return true;
    } catch (IOException notAllowed) {
      return false;
    }
  }
}
