/**
 * Whether the bounds of ONLINE queries are honest. A {@link Trial} is one query on one set of
 * tables. It is run under many seeds, and its reports are compared with the plain query's answer.
 */
@NullMarked
package io.ogive.benchmarks.online;

import org.jspecify.annotations.NullMarked;
