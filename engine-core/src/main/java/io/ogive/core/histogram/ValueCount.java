package io.ogive.core.histogram;

/** A boxed value, never NULL, and the number of rows that have it. */
public record ValueCount(Object value, double rows) {}
