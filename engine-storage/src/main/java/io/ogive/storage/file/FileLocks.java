package io.ogive.storage.file;

import io.ogive.core.file.FileErrors;
import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * The files that this process has locked, by identity. On Unix, closing any descriptor of a file
 * drops the whole process's lock on it, so a second opening has to be refused, or to share the
 * first one's handles, without touching the file.
 *
 * <p>Every class loader has its own copy of this class, and the copies share only what the JVM
 * itself has. So each lock is also a system property, and the monitor is an interned string.
 */
final class FileLocks {
  /** Both the properties' prefix and the monitor, on which all versions of Ogive must agree. */
  private static final String SHARED = "ogive.locked.";

  /** The properties' value, since a child process may be started with a copy of them. */
  private static final String PROCESS = Long.toString(ProcessHandle.current().pid());

  private static final String OTHER_COPY = "another copy of Ogive in this process";

  private static final Map<String, FileHandles> HELD = new HashMap<>();

  /** Descriptors that met a lock which has no property. To close them would drop that lock. */
  private static final Map<String, FileHandles> STRANDED = new HashMap<>();

  private FileLocks() {}

  /** While this is held, no copy of Ogive takes or gives up a lock. */
  static Object monitor() {
    return SHARED;
  }

  /** What all the names of one file have in common. This does not open it. */
  static String identity(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return (key == null ? path.toRealPath() : key).toString();
  }

  static boolean isHeld(String identity) {
    synchronized (monitor()) {
      return HELD.containsKey(identity) || PROCESS.equals(System.getProperty(SHARED + identity));
    }
  }

  /** Each call that returns needs its {@link #release}. */
  static FileHandles acquire(Path path, Disk.Access access) throws IOException {
    synchronized (monitor()) {
      String identity = identity(path);
      FileHandles held = HELD.get(identity);
      if (held != null) {
        if (!held.addUser(access)) {
          throw FileErrors.inUse(path, "another part of this process");
        }
        return held;
      }
      if (isHeld(identity)) {
        throw FileErrors.inUse(path, OTHER_COPY);
      }
      FileHandles stranded = STRANDED.remove(identity);
      if (stranded != null) {
        lock(stranded, path).close();
      }
      FileHandles handles = lock(FileHandles.open(path, identity, access), path);
      HELD.put(identity, handles);
      System.setProperty(SHARED + identity, PROCESS);
      return handles;
    }
  }

  private static FileHandles lock(FileHandles handles, Path path) throws IOException {
    try {
      handles.lock();
      return handles;
    } catch (OverlappingFileLockException e) {
      STRANDED.put(handles.identity(), handles);
      throw FileErrors.inUse(path, OTHER_COPY);
    } catch (IOException | RuntimeException e) {
      handles.close();
      throw e;
    }
  }

  static void release(FileHandles handles) {
    synchronized (monitor()) {
      if (handles.removeUser()) {
        HELD.remove(handles.identity());
        System.clearProperty(SHARED + handles.identity());
        handles.close();
      }
    }
  }
}
