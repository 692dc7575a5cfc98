/**
 * Writes a query's rows to a file, for COPY TO.
 *
 * <p>{@code Export} checks the options before the query starts. The rows then stream, in their
 * order, into an {@code AtomicFile}: a new file beside the target, which takes the target's name
 * only once it is complete and on disk. So at every moment the name stands for the old file or for
 * the whole new one.
 *
 * <p>What is written reads back the same with no options. For CSV, {@code RoundTripCsv} sees to
 * that.
 */
@NullMarked
package io.ogive.formats.export;

import org.jspecify.annotations.NullMarked;
