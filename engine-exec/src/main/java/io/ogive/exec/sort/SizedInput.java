package io.ogive.exec.sort;

/**
 * An input that knows about how many rows it has, which spares a sort the growing of its arrays.
 */
public interface SizedInput {
  int expectedRows();
}
