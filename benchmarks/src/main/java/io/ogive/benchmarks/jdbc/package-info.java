/** What the driver costs an application that writes and reads rows through it. */
@NullMarked
package io.ogive.benchmarks.jdbc;

import org.jspecify.annotations.NullMarked;
