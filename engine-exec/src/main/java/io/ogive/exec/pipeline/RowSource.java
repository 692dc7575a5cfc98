package io.ogive.exec.pipeline;

/** Rows that one operator holds for the scans in the plan beneath it. */
public interface RowSource {
  /** A new pass over the rows, whose buffers the reader pays for. */
  Stage read(OperatorContext reader);
}
