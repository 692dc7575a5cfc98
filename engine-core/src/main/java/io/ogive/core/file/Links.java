package io.ogive.core.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Follows symbolic links, also to a file that does not exist yet. */
public final class Links {
  /** Linux's limit, past which it takes the links to form a loop. */
  private static final int MOST_LINKS = 40;

  private Links() {}

  /** The real path of a file, or the one that it would have if it were created by this name. */
  public static Path resolve(Path path) throws IOException {
    if (Files.exists(path)) {
      return path.toRealPath();
    }
    List<Path> names = chain(path);
    return names.get(names.size() - 1);
  }

  /** The names that lead from a path to its file, each in its real folder. The last is no link. */
  public static List<Path> chain(Path path) throws IOException {
    List<Path> names = new ArrayList<>();
    Path name = path.toAbsolutePath();
    while (names.size() <= MOST_LINKS) {
      Path folder = name.getParent();
      name = folder == null ? name : folder.toRealPath().resolve(name.getFileName());
      names.add(name);
      if (!Files.isSymbolicLink(name)) {
        return names;
      }
      name = name.resolveSibling(Files.readSymbolicLink(name));
    }
    throw new IOException("too many levels of symbolic links");
  }

  /** Whether both paths are equal or name one file. This opens neither. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
