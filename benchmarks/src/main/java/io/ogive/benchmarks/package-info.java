/** The command that runs Ogive's measurements. Each is a subcommand, in a package of its own. */
@NullMarked
package io.ogive.benchmarks;

import org.jspecify.annotations.NullMarked;
