package io.ogive.session;

import java.util.List;

/** One session's place in its database's notices. It does not keep the database in memory. */
final class UnreadNotices {
  private final List<String> all;
  private int read;

  /** The list is safe for many threads, and only grows. */
  UnreadNotices(List<String> all) {
    this.all = all;
  }

  synchronized List<String> take() {
    List<String> present = List.copyOf(all);
    List<String> unread = present.subList(read, present.size());
    read = present.size();
    return unread;
  }
}
