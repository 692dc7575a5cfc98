/**
 * The functions and operators of dates, times, timestamps and intervals. There are no time zones,
 * so every day has 24 hours.
 */
@NullMarked
package io.ogive.exec.function.temporal;

import org.jspecify.annotations.NullMarked;
