package io.ogive.core.statistics;

/** What is known about the distribution of one table's rows. */
public record TableStatistics(long rowCount) {}
