package io.ogive.exec.function.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.regex.RequiredText;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A LIKE pattern, as the pieces between its percent signs. The first is a prefix, the last a
 * suffix, and those between are searched for in turn. Each has a fixed number of characters, so its
 * leftmost match is always the best, and nothing is ever tried again.
 */
final class LikePattern {
  /** Stands for {@code _} in a piece. No UTF-8 has this byte. */
  private static final byte ANY_CHARACTER = (byte) 0xFF;

  private static final int NO_MATCH = -1;

  private final Piece[] pieces;
  private final RequiredText required;

  /** The required text if it may lie anywhere, and is worth seeking first. */
  private final byte[] sought;

  /** A pattern that ignores case matches text in lower case. */
  LikePattern(String pattern, String escape, boolean ignoreCase) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new OgiveException(
          ErrorCode.INVALID_ESCAPE, "the escape of LIKE must be one character, or empty");
    }
    int escapeCharacter = escape.isEmpty() ? -1 : escape.codePointAt(0);
    List<Piece> found = new ArrayList<>();
    ByteArrayOutputStream piece = new ByteArrayOutputStream();
    boolean escaped = false;
    IntStream.Builder fixed = IntStream.builder();
    for (int character : pattern.codePoints().toArray()) {
      if (!escaped && character == escapeCharacter) {
        escaped = true;
      } else if (!escaped && character == '%') {
        found.add(new Piece(piece.toByteArray()));
        piece.reset();
        fixed.add(RequiredText.GAP);
      } else if (!escaped && character == '_') {
        piece.write(ANY_CHARACTER);
        fixed.add(RequiredText.GAP);
      } else {
        int wanted = ignoreCase ? LetterCase.LOWER.apply(character) : character;
        piece.writeBytes(Character.toString(wanted).getBytes(UTF_8));
        fixed.add(wanted);
        escaped = false;
      }
    }
    if (escaped) {
      throw new OgiveException(
          ErrorCode.INVALID_ESCAPE, "a LIKE pattern must not end with its escape character");
    }
    found.add(new Piece(piece.toByteArray()));
    pieces = found.toArray(Piece[]::new);
    required = RequiredText.among(fixed.build().toArray(), ignoreCase);
    sought = pieces.length > 2 && pieces[0].bytes.length == 0 ? required.bytes() : new byte[0];
  }

  RequiredText requiredText() {
    return required;
  }

  /** Sets the result of each of the first rows to 1 or 0. That of a NULL may be either. */
  void matchAll(TextVector text, int rows, long[] result) {
    byte[] bytes = text.bytes();
    if (sought.length == 0 || !text.isContiguous()) {
      for (int row = 0; row < rows; row++) {
        result[row] = matches(bytes, text.start(row), text.end(row)) ? 1 : 0;
      }
      return;
    }
    // One search runs through all the rows that cannot match, with no branch at the end of each.
    Arrays.fill(result, 0, rows, 0);
    boolean decides =
        pieces.length == 3
            && pieces[1].bytes.length == sought.length
            && pieces[2].bytes.length == 0;
    int[] offsets = text.entries().offsets();
    for (int row = 0; row < rows; row++) {
      int found = Utf8.find(bytes, offsets[row], offsets[rows], sought, 0, sought.length);
      if (found < 0) {
        return;
      }
      while (offsets[row + 1] <= found) {
        row++;
      }
      int end = offsets[row + 1];
      result[row] =
          found + sought.length <= end && (decides || matches(bytes, offsets[row], end)) ? 1 : 0;
    }
  }

  boolean matches(byte[] text, int start, int end) {
    int at = pieces[0].matchAt(text, start, end);
    int last = pieces.length - 1;
    if (last == 0) {
      return at == end;
    }
    for (int i = 1; i < last && at != NO_MATCH; i++) {
      at = pieces[i].search(text, at, end);
    }
    return at != NO_MATCH && pieces[last].endsText(text, at, end);
  }

  /** Literal bytes and wildcards. A match is reported by the position after it. */
  private static final class Piece {
    private final byte[] bytes;
    private final boolean literal;
    private final int characters;

    Piece(byte[] bytes) {
      this.bytes = bytes;
      this.literal = !Bytes.contains(bytes, ANY_CHARACTER);
      this.characters = Utf8.characters(bytes, 0, bytes.length);
    }

    int matchAt(byte[] text, int start, int end) {
      int at = start;
      for (byte expected : bytes) {
        if (at == end || (expected != text[at] && expected != ANY_CHARACTER)) {
          return NO_MATCH;
        }
        at = expected == ANY_CHARACTER ? Utf8.skip(text, at, end, 1) : at + 1;
      }
      return at;
    }

    int search(byte[] text, int start, int end) {
      if (literal) {
        int found = Utf8.find(text, start, end, bytes, 0, bytes.length);
        return found < 0 ? NO_MATCH : found + bytes.length;
      }
      int after = NO_MATCH;
      for (int at = start; at < end && after == NO_MATCH; at = Utf8.skip(text, at, end, 1)) {
        after = matchAt(text, at, end);
      }
      return after;
    }

    boolean endsText(byte[] text, int start, int end) {
      int at = literal ? end - bytes.length : end;
      for (int i = 0; !literal && i < characters && at > start; i++) {
        at = Utf8.previous(text, at);
      }
      return at >= start && matchAt(text, at, end) == end;
    }
  }
}
