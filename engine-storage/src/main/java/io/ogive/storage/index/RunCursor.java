package io.ogive.storage.index;

/** A place in a run that is not empty. */
final class RunCursor extends EntryCursor {
  private final EntryRun run;
  private int entry;

  RunCursor(EntryRun run) {
    this.run = run;
    this.bytes = run.bytes();
  }

  @Override
  void seek(SearchKey probe, boolean pastEqual) {
    // Keys often ascend with time, and then most lie outside most runs.
    int high = probe.skips(bytes, 0, pastEqual) ? run.size() : 0;
    int low = high > 0 && probe.skips(bytes, run.start(high - 1), pastEqual) ? high : 0;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (probe.skips(bytes, run.start(middle), pastEqual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    moveTo(low);
  }

  @Override
  void step(int direction) {
    moveTo(entry + direction);
  }

  private void moveTo(int target) {
    entry = target;
    onEntry = entry >= 0 && entry < run.size();
    if (onEntry) {
      start = run.start(entry);
      end = run.end(entry);
    }
  }
}
