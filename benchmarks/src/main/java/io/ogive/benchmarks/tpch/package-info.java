/** A workload derived from TPC-H, with data and query texts from {@code io.trino.tpch}. */
@NullMarked
package io.ogive.benchmarks.tpch;

import org.jspecify.annotations.NullMarked;
