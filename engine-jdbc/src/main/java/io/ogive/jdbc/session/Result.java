package io.ogive.jdbc.session;

/** What a statement gives. */
public sealed interface Result permits Rows, Outcome {}
