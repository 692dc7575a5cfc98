package io.ogive.session;

import java.lang.ref.Cleaner;

/** Releases what an application dropped without closing, once the garbage collector finds it. */
final class LeakCleaner {
  /** One thread for the JVM. */
  private static final Cleaner CLEANER = Cleaner.create();

  private LeakCleaner() {}

  /**
   * Runs the action once: when the result is cleaned, or else when the owner is unreachable. So the
   * action must not refer to the owner.
   */
  static Cleaner.Cleanable watch(Object owner, Runnable release) {
    return CLEANER.register(owner, release);
  }
}
