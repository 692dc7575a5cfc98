package io.ogive.formats.parquet;

/**
 * Where one part of a column lies among the repetition and definition levels of the leaves below
 * it. A leaf has an <em>entry</em> for each of its values, and one for each NULL or empty list
 * above it.
 *
 * @param repetition the number of lists around the part
 * @param listed the definition level from which the innermost of those has an element
 * @param defined the definition level from which the part is not NULL
 */
record Levels(int repetition, int listed, int defined) {
  static final Levels ROOT = new Levels(0, 0, 0);

  /** Those of a child that may be NULL. */
  Levels optional() {
    return new Levels(repetition, listed, defined + 1);
  }

  /** Those of a list's element. */
  Levels repeated() {
    return new Levels(repetition + 1, defined + 1, defined + 1);
  }

  /** Whether an entry begins a row of the part's vector. */
  boolean beginsRow(int repetitionLevel, int definitionLevel) {
    return repetitionLevel <= repetition && definitionLevel >= listed;
  }

  /** The bits that hold any level up to this one. */
  static int width(int greatest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
  }
}
