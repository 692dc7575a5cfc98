/**
 * Rows as bytes, for data that is written once and soon read back: spill files and the write-ahead
 * log. Speed matters there and size hardly does, so nothing is compressed.
 *
 * <p>A block is a row count, then each column: a byte of flags, the NULL bits if there are any, and
 * the values. A value is 8 bytes; a wide column has its low halves and then, if flagged, its high
 * halves; a text column has 4-byte lengths and then all its bytes. Numbers are little-endian.
 */
@NullMarked
package io.ogive.storage.block;

import org.jspecify.annotations.NullMarked;
