package io.ogive.exec.scan;

/** Which of some rows meet a condition, as far as their zone map tells. */
enum ZoneMapMatch {
  NONE,
  SOME,
  ALL
}
