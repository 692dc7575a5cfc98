package io.ogive.session;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.exec.Progress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one execution of a statement brings with it. */
record ExecutionRequest(
    List<@Nullable Object> parameters,
    Settings settings,
    Cancellation cancellation,
    Progress progress) {
  ExecutionRequest with(List<@Nullable Object> values) {
    return new ExecutionRequest(values, settings, cancellation, progress);
  }

  Duration lockTimeout() {
    return Duration.ofMillis(settings.get(Settings.LOCK_TIMEOUT));
  }

  void checkWritable() {
    if (settings.get(Settings.READ_ONLY)) {
      throw new OgiveException(ErrorCode.READ_ONLY, "the database is open read-only");
    }
  }
}
