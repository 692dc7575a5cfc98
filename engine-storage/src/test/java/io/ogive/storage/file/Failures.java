package io.ogive.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Asserts how something fails. */
public final class Failures {
  private Failures() {}

  public static void assertFails(ErrorCode code, String message, ThrowingCallable action) {
    assertThatThrownBy(action)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(OgiveException.class, e -> assertThat(e.code()).isEqualTo(code));
  }
}
