package io.ogive.formats.compression;

/** Bytes that break the rules of their format. Whoever knows their file names it to the user. */
public final class MalformedData extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedData(String problem) {
    super(problem);
  }

  public MalformedData(String problem, Throwable cause) {
    super(problem, cause);
  }

  /** Throws unless the rule holds. */
  public static void check(boolean rule, String problem) {
    if (!rule) {
      throw new MalformedData(problem);
    }
  }
}
