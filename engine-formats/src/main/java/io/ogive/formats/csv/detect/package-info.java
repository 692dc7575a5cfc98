/**
 * Finds out how a file is written, as far as the user's options do not say.
 *
 * <p>A file is described in three steps. {@code DialectSniffer} takes the delimiter, the title and
 * the header from the first records. {@code CsvProfile} gathers what the values of each column look
 * like. {@code TypeDetector} decides from that how each is read. Types come from every value, never
 * from a sample, so a guess cannot turn out wrong halfway through a query. Only {@code CsvLoad},
 * which is given the types, puts the profiling off until a value needs it.
 *
 * <p>Where two readings give different values and nothing in the file tells them apart, the answer
 * is an error. A guess that drops or changes anything leaves a notice.
 */
@NullMarked
package io.ogive.formats.csv.detect;

import org.jspecify.annotations.NullMarked;
