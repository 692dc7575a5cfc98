/** A workload derived from TPC-DS, with data from {@code io.trino.tpcds}. */
@NullMarked
package io.ogive.benchmarks.tpcds;

import org.jspecify.annotations.NullMarked;
