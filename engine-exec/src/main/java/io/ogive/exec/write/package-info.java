/**
 * Changing a table's rows, and keeping its statistics fresh.
 *
 * <p>A write is the root of its plan, and its {@code TableWriteStage} has {@link
 * io.ogive.exec.write.TableChanges} do the work. An update is a load whose source also names the
 * rows that it replaces, which are deleted just before the new ones are appended. One that assigns
 * to no indexed column has only the new values and the ids as its source, and {@code ColumnUpdate}
 * first writes those columns anew in the segments where many rows change.
 *
 * <p>A load has two kinds of work, reading its source and encoding segments, and every worker does
 * both. The source's batches are put back in order and cut into <em>runs</em> of a segment each,
 * whatever the size of the source's morsels. A run is encoded by one worker at a time, as its rows
 * arrive. A worker encodes if any run has rows waiting, and otherwise reads. So rows pile up only
 * while encoding is the slower half, and then only until the next run begins and a second worker
 * can encode too. If memory is refused, the readers wait for the encoder instead.
 */
@NullMarked
package io.ogive.exec.write;

import org.jspecify.annotations.NullMarked;
