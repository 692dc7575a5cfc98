package io.ogive.exec.join.sms;

/** How many blocks of each input a run holds, or the inputs themselves. */
record RunShape(int left, int right) {
  double pairs() {
    return (double) left * right;
  }
}
