package io.ogive.formats.csv.read;

import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableList;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Tells a file's encoding from its bytes. */
public final class CharsetDetector {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** UTF-32's little-endian mark begins with UTF-16's, so it comes first. */
  private static final ImmutableList<Charset> MARKED =
      ImmutableList.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  /**
   * Western words seldom have this many accented letters in a row; other scripts have little else.
   */
  private static final int FOREIGN_RUN = 4;

  /** Even in Chinese text, one character in this many is a digit, a delimiter or a line end. */
  private static final int CHARACTERS_PER_ASCII = 16;

  /** Stray NULs in other encodings fall as often on odd bytes as on even ones. */
  private static final int LOPSIDED = 4;

  private CharsetDetector() {}

  static byte[] mark(Charset encoding) {
    return "\uFEFF".getBytes(encoding);
  }

  /** The encoding whose byte-order mark begins the file. */
  static Optional<Charset> marked(byte[] head) {
    return MARKED.stream().filter(encoding -> startsWith(head, mark(encoding))).findFirst();
  }

  static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** The UTF-16 in which a file without a mark begins, known by the zero halves of its ASCII. */
  static Optional<Charset> unmarkedUtf16(byte[] head) {
    int little = 0;
    int big = 0;
    for (int at = 0; at + 1 < head.length; at += 2) {
      little += head[at] > 0 && head[at + 1] == 0 ? 1 : 0;
      big += head[at] == 0 && head[at + 1] > 0 ? 1 : 0;
    }
    int most = Math.max(little, big);
    boolean clear =
        head.length % 2 == 0
            && most > 2
            && most > LOPSIDED * Math.min(little, big)
            && most * CHARACTERS_PER_ASCII >= head.length / 2;
    return clear
        ? Optional.of(little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  /** Whether most of what is not ASCII is no UTF-8 either, and is scattered as accents are. */
  static boolean looksLikeWindows1252(byte[] bytes, int length) {
    int valid = 0;
    int invalid = 0;
    int inRuns = 0;
    int run = 0;
    for (int at = 0; at < length; ) {
      int width = sequenceWidth(bytes, at, length);
      valid += width > 1 ? 1 : 0;
      invalid += width == 0 ? 1 : 0;
      run =
          bytes[at] >= 0
              ? 0
              : at > 0 && bytes[at] == bytes[at - 1] ? run : run + Math.max(1, width);
      inRuns += run == FOREIGN_RUN ? run : run > FOREIGN_RUN ? 1 : 0;
      at += Math.max(1, width);
    }
    return invalid > valid && 2 * inRuns < invalid;
  }

  /** The length of the UTF-8 character at a position, or 0 if there is none. */
  private static int sequenceWidth(byte[] bytes, int at, int end) {
    if (bytes[at] >= 0) {
      return 1;
    }
    int width = Integer.numberOfLeadingZeros(~bytes[at] << (Integer.SIZE - Byte.SIZE));
    return at + width <= end && Utf8.isWellFormed(bytes, at, width) ? width : 0;
  }
}
