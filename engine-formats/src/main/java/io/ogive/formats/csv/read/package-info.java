/**
 * Reads delimited text straight from bytes into vectors.
 *
 * <p>All bytes enter through {@code TextStream}, as UTF-8. {@code CsvChunkReader} cuts them into
 * chunks of whole records. That is the only serial step, and it looks at nothing but quotes and
 * line ends. {@code CsvTokenizer} finds the fields of a chunk, a batch of records at a time. Then
 * each wanted column is parsed in a loop of its own, or, while the file is being described,
 * classified. The parser knows one spelling of each type; a {@code ValueNormalizer} turns a decimal
 * comma or a day-first date into it. Nothing counts lines: a fault carries its byte offset, and the
 * file is read again to name the line.
 */
@NullMarked
package io.ogive.formats.csv.read;

import org.jspecify.annotations.NullMarked;
