/**
 * Reads delimited text straight from bytes into vectors.
 *
 * <p>All bytes enter through {@code TextStream}, as UTF-8. {@code ChunkReader} cuts them into
 * chunks of whole records. That is the only serial step, and it looks at nothing but quotes and
 * line ends. {@code Records} finds the fields of a chunk, a batch of records at a time. Then each
 * wanted column is parsed in a loop of its own, or, while the file is being described, classified.
 * The parser knows one spelling of each type; a {@code Respeller} turns a decimal comma or a
 * day-first date into it.
 *
 * <p>A file is described in three steps. {@code TableFinder} takes the delimiter, the title and the
 * header from the first records. {@code Survey} gathers what the values of each column look like.
 * {@code Conventions} decides from that how each is read. Types come from every value, never from a
 * sample, so a guess cannot turn out wrong halfway through a query. Only {@code CsvLoad}, which is
 * given the types, puts the survey off until a value needs it.
 *
 * <p>Where two readings give different values and nothing in the file tells them apart, the answer
 * is an error. A guess that drops or changes anything leaves a notice. Nothing counts lines: a
 * fault carries its byte offset, and the file is read again to name the line.
 */
@NullMarked
package io.ogive.exec.csv;

import org.jspecify.annotations.NullMarked;
