package io.ogive.formats.parquet;

import io.ogive.core.vector.Vector;

/**
 * Some whole rows of a column, as the entries of one of its leaves. See {@link Levels}.
 *
 * @param vector the values of the leaf, or of a list or struct above it
 * @param size the rows of that vector
 */
record Entries(byte[] repetitions, byte[] definitions, int count, Vector vector, int size) {
  Entries with(Vector other, int rows) {
    return new Entries(repetitions, definitions, count, other, rows);
  }
}
