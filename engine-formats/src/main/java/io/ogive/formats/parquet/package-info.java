/**
 * Reads and writes Parquet files.
 *
 * <p>A file is a series of row groups, each with a chunk of pages per column, and a footer that
 * says where they are. The footer and the pages' headers are parquet-java's structures. The pages
 * are coded here, because its readers make a call, and for text an object, per value.
 *
 * <p>In a scan each row group is a morsel. {@code ColumnChunkStatistics} rules out those that the
 * statistics allow. Per column, {@code ParquetPageReader} fetches one page at a time, a decoder
 * turns its encoding into {@code RawValues}, and a {@code ParquetConversion} makes a vector of
 * those, or refuses what the column's type cannot hold. A dictionary is converted once, and its
 * pages are gathered from it. A batch ends where any column's page does, so that it never mixes two
 * encodings.
 *
 * <p>A nested column has a chunk for each of its leaves, whose {@code Levels} say where lists begin
 * and what is NULL (Melnik et al., <i>Dremel</i>, VLDB 2010). {@code SchemaTree} finds its type.
 * {@code LeafRows} reads each leaf ahead to the end of a row, and {@code NestedReader} builds the
 * vectors from the leaves up, checking that the levels agree. {@code Shredder} does the reverse.
 *
 * <p>The library is optional. {@code ParquetFormat}, the only public class, names none of its
 * types, and checks that it is there before it touches a class that does.
 */
@NullMarked
package io.ogive.formats.parquet;

import org.jspecify.annotations.NullMarked;
