package io.ogive.storage.transaction;

import com.google.common.collect.Sets;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.catalog.CatalogState;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.roaringbitmap.RoaringBitmap;

/** The published state, and the states that readers still hold. */
final class SnapshotRegistry {
  private final PageReader pageReader;
  private final Map<Snapshot, RoaringBitmap> open = new HashMap<>();
  private CatalogState published;

  /** Counts the commits that changed something. A checkpoint publishes a state too, but is none. */
  private long commits;

  SnapshotRegistry(CatalogState published, PageReader pageReader) {
    this.published = published;
    this.pageReader = pageReader;
  }

  synchronized void publish(CatalogState state) {
    published = state;
  }

  synchronized void publishCommit(CatalogState state) {
    published = state;
    commits++;
  }

  synchronized long commits() {
    return commits;
  }

  synchronized Snapshot ofPublished() {
    return of(published);
  }

  synchronized Snapshot of(CatalogState state) {
    return of(state, commits);
  }

  synchronized Snapshot of(CatalogState state, long afterCommits) {
    Snapshot snapshot = new Snapshot(this, state, afterCommits, pageReader);
    open.put(snapshot, state.pages());
    return snapshot;
  }

  synchronized void release(Snapshot snapshot) {
    open.remove(snapshot);
  }

  /** The sets of pages that readers need, now or by taking a snapshot. */
  synchronized Set<RoaringBitmap> pagesInUse() {
    Set<RoaringBitmap> sets = Sets.newIdentityHashSet();
    sets.add(published.pages());
    sets.addAll(open.values());
    return sets;
  }
}
