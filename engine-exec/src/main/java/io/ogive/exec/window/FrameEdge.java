package io.ogive.exec.window;

/** One end of a frame. It is given every piece in turn. */
interface FrameEdge {
  /**
   * For each row, the position of its frame's first row, or the one after its last. Both are within
   * the partition or at its end. A frame whose end is not after its start is empty.
   */
  long[] find(WindowPositions rows);
}
