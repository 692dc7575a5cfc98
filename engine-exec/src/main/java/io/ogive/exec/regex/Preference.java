package io.ogive.exec.regex;

/** Whether a part of a pattern takes as much text as it can, or as little. */
enum Preference {
  NONE,
  LONGEST,
  SHORTEST;

  /** PostgreSQL's rule: the first part that has a preference decides. */
  static Preference of(Node node) {
    if (node instanceof Node.Repetition repetition) {
      return repetition.most() == 0
          ? NONE
          : repetition.preference() == NONE ? of(repetition.body()) : repetition.preference();
    }
    if (node instanceof Node.Alternatives) {
      return LONGEST;
    }
    return node.children().stream()
        .map(Preference::of)
        .filter(each -> each != NONE)
        .findFirst()
        .orElse(NONE);
  }

  /** Whether some of the node's parts prefer one way, and some the other. */
  static boolean isMixed(Node node) {
    return LONGEST.occursIn(node) && SHORTEST.occursIn(node);
  }

  /** Whether one is {@link #LONGEST} and the other {@link #SHORTEST}. */
  boolean opposes(Preference other) {
    return this != other && this != NONE && other != NONE;
  }

  private boolean occursIn(Node node) {
    boolean own =
        node instanceof Node.Repetition repetition
            ? repetition.preference() == this
            : node instanceof Node.Alternatives && this == LONGEST;
    return own || node.children().stream().anyMatch(this::occursIn);
  }
}
