package io.ogive.exec.join.hash;

/**
 * What is true of a whole build side, whichever part of it is in memory.
 *
 * @param anyNullKey whether a row was dropped because its key can match nothing
 */
record BuildSummary(boolean anyRow, boolean anyNullKey) {}
