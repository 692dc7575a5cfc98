package io.ogive.formats.csv.read;

/** Rewrites values from a file's own spelling into the plain one. One thread uses each. */
public interface ValueNormalizer {
  /**
   * The size of the array that is written: more than any number that a column holds, or any date.
   */
  int LONGEST = 128;

  /** Given for a value in another spelling, which means whatever a cast makes of it. */
  int UNCHANGED = -1;

  /** Given for a value that a cast must not see, because it would misread it. */
  int INVALID = -2;

  /**
   * Writes {@code bytes[start .. end)}, which is trimmed and not empty, and returns the new length.
   */
  int normalize(byte[] bytes, int start, int end, byte[] plain);
}
