package io.ogive.exec.window;

/**
 * A stretch of neighbouring rows in each row's frame. A frame has one, unless EXCLUDE cuts it up.
 *
 * @param starts by row of the current piece
 * @param ends likewise; none is before its start
 */
@SuppressWarnings("ArrayRecordComponent")
record FramePart(long[] starts, long[] ends) {}
