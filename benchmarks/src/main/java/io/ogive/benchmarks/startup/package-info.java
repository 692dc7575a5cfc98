/** How long a new process takes to answer its first query. */
@NullMarked
package io.ogive.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
