package io.ogive.core.error;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: what is wrong, and where. */
public final class OgiveException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final String problem;
  private final transient @Nullable SqlPosition position;
  private final @Nullable String subject;

  public OgiveException(ErrorCode code, String problem) {
    this(code, problem, null);
  }

  public OgiveException(ErrorCode code, String problem, @Nullable Throwable cause) {
    this(code, problem, cause, null, null);
  }

  private OgiveException(
      ErrorCode code,
      String problem,
      @Nullable Throwable cause,
      @Nullable SqlPosition position,
      @Nullable String subject) {
    super(position == null ? problem : problem + " (" + position + ")", cause);
    this.code = code;
    this.problem = problem;
    this.position = position;
    this.subject = subject;
  }

  private OgiveException(String problem) {
    super(problem, null, /* enableSuppression= */ true, /* writableStackTrace= */ false);
    this.code = ErrorCode.CANCELLED;
    this.problem = problem;
    this.position = null;
    this.subject = null;
  }

  /**
   * The reason for stopping a statement. It is seldom thrown, so it has no stack trace, which would
   * take longer to record than a small query takes to run.
   */
  public static OgiveException cancelled(String problem) {
    return new OgiveException(problem);
  }

  /** Refuses valid SQL that Ogive lacks. */
  public static OgiveException notSupported(String feature) {
    return new OgiveException(ErrorCode.NOT_SUPPORTED, feature + " is not supported");
  }

  /** Any failure as the user is to see it. */
  public static OgiveException from(Throwable failure) {
    if (failure instanceof OgiveException known) {
      return known;
    }
    if (failure instanceof OutOfMemoryError) {
      return new OgiveException(
          ErrorCode.OUT_OF_MEMORY,
          "the Java heap is full: raise -Xmx, or lower memory_limit and buffer_pool_size",
          failure);
    }
    if (failure instanceof StackOverflowError) {
      return new OgiveException(
          ErrorCode.TOO_COMPLEX, "the statement is nested too deeply", failure);
    }
    return new OgiveException(ErrorCode.INTERNAL, "internal error: " + failure, failure);
  }

  /** The same failure, located in the statement. */
  public OgiveException at(SqlPosition place) {
    return new OgiveException(code, problem, this, place, subject);
  }

  /**
   * The same failure, with the name or value that it is about. Code that never sees the statement's
   * text says this, and the session finds the position.
   */
  public OgiveException about(String word) {
    return new OgiveException(code, problem, this, position, word);
  }

  public Optional<String> subject() {
    return Optional.ofNullable(subject);
  }

  public ErrorCode code() {
    return code;
  }

  /** The message without its position. */
  public String problem() {
    return problem;
  }

  public Optional<SqlPosition> position() {
    return Optional.ofNullable(position);
  }
}
