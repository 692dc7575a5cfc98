/**
 * Reads delimited text straight from bytes into vectors.
 *
 * <p>A file passes three steps. {@code ChunkReader} cuts it into chunks of whole records. That is
 * the only serial step, and it looks at nothing but quotes and line ends. {@code Records} finds the
 * fields of a chunk, a batch of records at a time. Then each wanted column is parsed in a loop of
 * its own, or, while the file is being described, classified.
 *
 * <p>Types are inferred from every value, never from a sample, so a guess cannot turn out wrong
 * halfway through a query. Nothing counts lines: a fault carries its byte offset, and the file is
 * read again to name the line. All bytes enter through {@code CsvFile.open}, as UTF-8.
 */
@NullMarked
package io.ogive.exec.csv;

import org.jspecify.annotations.NullMarked;
