package io.ogive.storage.journal;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.ArrayList;
import java.util.List;

/** Collects what a check finds, so that one damaged page does not hide the next. */
public final class DamageReport {
  /** Enough to show the extent of the damage in a message that can still be read. */
  private static final int MOST_NAMED = 20;

  private final List<String> named = new ArrayList<>();
  private int faults;

  /** Runs a read of some part of {@code owner}, and notes its failure. */
  public void examine(String owner, Runnable read) {
    try {
      read.run();
    } catch (OgiveException failure) {
      if (++faults <= MOST_NAMED) {
        named.add("in " + owner + ", " + failure.problem());
      }
    }
  }

  public void throwIfDamaged() {
    if (faults > 0) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED,
          "the check found %s %s: %s%s"
              .formatted(
                  faults,
                  faults == 1 ? "fault" : "faults",
                  String.join("; ", named),
                  faults > MOST_NAMED ? "; and " + (faults - MOST_NAMED) + " more" : ""));
    }
  }
}
