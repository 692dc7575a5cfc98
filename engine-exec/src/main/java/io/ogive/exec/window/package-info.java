/**
 * Window functions, within the memory budget.
 *
 * <p>The input is sorted by partition and then by the window's order; if it is large, each worker
 * gets some of the partitions. A worker's rows are numbered from 0: their <em>positions</em>. A
 * {@code WindowBuffer} holds them in <em>pieces</em> of one batch each, from the start of the
 * current partition to as far ahead as a function has looked. A piece for which memory is refused
 * lies on disk, and no function can tell.
 *
 * <p>Where only the first rows of each partition are wanted, {@code PartitionTopStage} drops most
 * others before the sort.
 *
 * <p>Results are computed for a piece at a time, in two steps. The first finds positions: of each
 * row's partition and peers ({@code WindowPositions}), and of its frame ({@code Frames}). The
 * second is arithmetic on them ({@code RankingFunctions}), a fetch from the buffer ({@code
 * NavigationFunctions}), or an aggregate of the rows between them ({@code FrameAggregate}).
 *
 * <p>EXCLUDE cuts a frame into two or three stretches, each a {@code FramePart}, which are read as
 * whole frames are. IGNORE NULLS only changes how rows are numbered ({@code CountedRows}).
 *
 * <p>An aggregate needs only what grouping needs of it, adding a row and merging two states. No row
 * is ever taken out of a state, so {@code min} slides as {@code sum} does, and a large value leaves
 * no rounding error behind when the frame has passed it. One that needs its rows in order, as
 * {@code median} does, is folded for each frame ({@code OrderedFrameAggregate}) from a {@code
 * SortedSpan}.
 *
 * <p>Aggregates of whole partitions need neither order nor frames. {@code PartitionTotalsStage}
 * groups their rows instead.
 */
@NullMarked
package io.ogive.exec.window;

import org.jspecify.annotations.NullMarked;
