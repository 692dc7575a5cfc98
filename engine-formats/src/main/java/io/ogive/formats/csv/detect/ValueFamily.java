package io.ogive.formats.csv.detect;

/** The types that detection tells apart by their spelling. A column widens within its family. */
public enum ValueFamily {
  NUMBER("numbers"),
  DATE("dates"),
  TIME("times"),
  BOOLEAN("truth values"),
  /** Text, and every type that has no spelling but its own. */
  TEXT("text");

  private final String plural;

  ValueFamily(String plural) {
    this.plural = plural;
  }

  public String plural() {
    return plural;
  }
}
