package io.ogive.storage.file;

import io.ogive.core.file.FileErrors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Files on the heap. The disk is private to whoever made it, so it needs no locks. */
public final class MemoryDisk implements Disk {
  private final Map<Path, MemoryFile> files = new ConcurrentHashMap<>();

  @Override
  public DiskFile open(Path path, Access access) {
    if (access == Access.READ && !exists(path)) {
      throw FileErrors.missing(path);
    }
    return files.computeIfAbsent(path, MemoryFile::new);
  }

  @Override
  public Path resolve(Path path) {
    return path;
  }

  @Override
  public boolean exists(Path path) {
    return files.containsKey(path);
  }

  @Override
  public boolean hasContents(Path path) {
    MemoryFile file = files.get(path);
    return file != null && file.size() > 0;
  }

  @Override
  public void delete(Path path) {
    files.remove(path);
  }

  @Override
  public List<Path> list(Path directory, String prefix) {
    return files.keySet().stream()
        .filter(path -> path.equals(directory.resolve(path.getFileName())))
        .filter(path -> String.valueOf(path.getFileName()).startsWith(prefix))
        .toList();
  }

  @Override
  public void syncDirectory(Path directory) {}
}
