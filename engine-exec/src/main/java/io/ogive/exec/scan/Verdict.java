package io.ogive.exec.scan;

/** Which of some rows meet a condition, as far as their bounds tell. */
enum Verdict {
  NONE,
  SOME,
  ALL
}
