/** What is known about the distribution of a table's rows, and how a load collects it. */
@NullMarked
package io.ogive.core.statistics;

import org.jspecify.annotations.NullMarked;
