/**
 * What operators share when their rows outgrow memory.
 *
 * <p>{@link io.ogive.exec.spill.RowStore} keeps rows in memory while that is granted, and the rest
 * in a file. Two buffers cannot be built on it. A partitioned join's exchange has many queues under
 * one budget, and evicts the largest, whichever is being written. A window's buffer is read at any
 * position while it still grows, and frees the rows behind the frame.
 *
 * <p>{@link io.ogive.exec.spill.HotKeys} recognises the keys that stay in memory when the rest must
 * spill. The plan's histogram filter lists values and ranges, hottest first, so an operator that
 * finds the list too long for its memory keeps its beginning. Equal keys always get the same
 * answer, and a shorter list passes no key that a longer one fails. That is all that a result may
 * depend on.
 */
@NullMarked
package io.ogive.exec.spill;

import org.jspecify.annotations.NullMarked;
