package io.ogive.core.file;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The words in which file failures reach the user. */
public final class FileErrors {
  /** Java has no exception for a full disk, so it is known by what Unix and Windows say. */
  private static final List<String> FULL_DISK_MESSAGES =
      List.of("no space left", "not enough space", "quota exceeded", "file too large");

  private FileErrors() {}

  /** Explains why {@code action}, a verb such as "write", failed. */
  public static OgiveException failed(String action, Path path, IOException cause) {
    String reason = reason(cause);
    String start = "cannot " + action + " '" + path + "': ";
    if (isFullDisk(cause)) {
      return new OgiveException(
          ErrorCode.DISK_FULL, start + "the disk is full (" + reason + ")", cause);
    }
    return new OgiveException(ErrorCode.IO_ERROR, start + reason, cause);
  }

  /** Whether the disk failed at what it was asked, as opposed to declining to try. */
  static boolean isDiskFault(IOException cause) {
    String reason = reason(cause).toLowerCase(Locale.ROOT);
    return isFullDisk(cause) || reason.contains("input/output") || reason.contains("i/o error");
  }

  private static boolean isFullDisk(IOException cause) {
    return FULL_DISK_MESSAGES.stream().anyMatch(reason(cause).toLowerCase(Locale.ROOT)::contains);
  }

  public static OgiveException damaged(Path path, String problem) {
    return new OgiveException(ErrorCode.DATA_CORRUPTED, "'" + path + "' is damaged: " + problem);
  }

  public static OgiveException truncated(Path path, long needed) {
    return new OgiveException(
        ErrorCode.DATA_CORRUPTED, "'" + path + "' is truncated: it ends before byte " + needed);
  }

  public static OgiveException missing(Path path) {
    return new OgiveException(ErrorCode.FILE_NOT_FOUND, "'" + path + "' does not exist");
  }

  public static OgiveException inUse(Path path, String user) {
    return new OgiveException(ErrorCode.IN_USE, "'" + path + "' is in use by " + user);
  }

  public static OgiveException closed(Path path) {
    return new OgiveException(ErrorCode.CONNECTION_CLOSED, "'" + path + "' has been closed");
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    return Objects.requireNonNullElse(cause.getMessage(), "input/output error");
  }
}
