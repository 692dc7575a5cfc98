package io.ogive.tests.fuzz;

/** A form of SQL that engines often get wrong. A query can be made to hold one, at any depth. */
enum Form {
  /** An expression that fails on some rows, behind a FILTER, a CASE or the default of lag. */
  GUARD(true),
  /** Calls of random() whose result is known if each runs exactly as often as it is written. */
  VOLATILE(true),
  /** Any aggregate in a correlated subquery, which for some outer rows has no rows. */
  CORRELATED_AGGREGATE(false),
  /** Grouping sets whose keys repeat, under aliases, positions and their own names. */
  REPEATED_KEY(false),
  /** SEMI JOIN and ANTI JOIN, which PostgreSQL lacks. */
  SEMI_JOIN(true);

  /** DuckDB's answers to the other forms are not always PostgreSQL's. */
  final boolean trustsDuckDb;

  Form(boolean trustsDuckDb) {
    this.trustsDuckDb = trustsDuckDb;
  }
}
