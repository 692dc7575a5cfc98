package io.ogive.exec.function.regex;

/** Whether a part of a pattern takes as much text as it can, or as little. */
enum Greediness {
  NONE,
  LONGEST,
  SHORTEST;

  /** PostgreSQL's rule: the first part that has a preference decides. */
  static Greediness of(RegexNode node) {
    if (node instanceof RegexNode.Repetition repetition) {
      return repetition.most() == 0
          ? NONE
          : repetition.preference() == NONE ? of(repetition.body()) : repetition.preference();
    }
    if (node instanceof RegexNode.Alternatives) {
      return LONGEST;
    }
    return node.children().stream()
        .map(Greediness::of)
        .filter(each -> each != NONE)
        .findFirst()
        .orElse(NONE);
  }

  /** Whether some of the node's parts prefer one way, and some the other. */
  static boolean isMixed(RegexNode node) {
    return LONGEST.occursIn(node) && SHORTEST.occursIn(node);
  }

  /** Whether one is {@link #LONGEST} and the other {@link #SHORTEST}. */
  boolean opposes(Greediness other) {
    return this != other && this != NONE && other != NONE;
  }

  private boolean occursIn(RegexNode node) {
    boolean own =
        node instanceof RegexNode.Repetition repetition
            ? repetition.preference() == this
            : node instanceof RegexNode.Alternatives && this == LONGEST;
    return own || node.children().stream().anyMatch(this::occursIn);
  }
}
