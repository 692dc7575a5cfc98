package io.ogive.formats.files;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds the files that a path with wildcards stands for: {@code *} for any part of a name, {@code
 * ?} for one character, and {@code **} for any depth of folders. Brackets and braces are common in
 * the names of real folders, so they mean only themselves.
 */
public final class Glob {
  private static final CharMatcher WILDCARDS = CharMatcher.anyOf("*?");
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf("/" + File.separator);

  private final List<String> segments;
  private final Set<String> found = new TreeSet<>();

  private Glob(List<String> segments) {
    this.segments = segments;
  }

  /**
   * The matches in the order of their names, or the path itself if it is no pattern or names a
   * file.
   */
  public static List<String> expand(String path) {
    if (WILDCARDS.matchesNoneOf(path) || new File(path).exists()) {
      return List.of(path);
    }
    int base = SEPARATORS.lastIndexIn(path.substring(0, WILDCARDS.indexIn(path))) + 1;
    Glob glob =
        new Glob(Splitter.on(SEPARATORS).omitEmptyStrings().splitToList(path.substring(base)));
    try {
      glob.match(Path.of(path.substring(0, base)), 0);
    } catch (InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, "'" + path + "' is not a valid path", failure);
    }
    if (glob.found.isEmpty()) {
      throw new OgiveException(ErrorCode.FILE_NOT_FOUND, "no file matches '" + path + "'");
    }
    return List.copyOf(glob.found);
  }

  private void match(Path place, int index) {
    if (index == segments.size()) {
      if (Files.isRegularFile(place)) {
        found.add(place.toString());
      }
      return;
    }
    String segment = segments.get(index);
    if (WILDCARDS.matchesNoneOf(segment)) {
      match(place.resolve(segment), index + 1);
      return;
    }
    boolean anyDepth = segment.equals("**");
    if (anyDepth) {
      match(place, index + 1);
    }
    for (Path entry : entries(place)) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".") && !segment.startsWith(".")) {
        continue;
      }
      if (anyDepth && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        match(entry, index);
      } else if (anyDepth ? index + 1 == segments.size() : matches(segment, name)) {
        match(entry, index + 1);
      }
    }
  }

  /** Only the last star is ever retried, so that many of them cannot take exponential time. */
  private static boolean matches(String segment, String name) {
    int[] pattern = segment.codePoints().toArray();
    int[] text = name.codePoints().toArray();
    int next = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int at = 0; at < text.length; ) {
      if (next < pattern.length && pattern[next] == '*') {
        afterStar = ++next;
        starEnd = at;
      } else if (next < pattern.length && (pattern[next] == '?' || pattern[next] == text[at])) {
        next++;
        at++;
      } else if (afterStar >= 0) {
        next = afterStar;
        at = ++starEnd;
      } else {
        return false;
      }
    }
    return Arrays.stream(pattern, next, pattern.length).allMatch(left -> left == '*');
  }

  private static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException | UncheckedIOException failure) {
      throw new OgiveException(
          ErrorCode.IO_ERROR, "cannot list the folder '" + folder + "'", failure);
    }
  }
}
