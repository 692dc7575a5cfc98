/**
 * The index nested-loop join, and the joins that run in the phases of a filter.
 *
 * <p>{@code IndexProbe} looks up a batch of left rows and fetches the matching right rows. A filter
 * is not part of it: {@code PhasedRows} runs the left input once per phase and passes on that
 * phase's rows, so the join sees each row once, the hottest keys first. The same {@code
 * PhasedInput} orders the blocks of a nested-loop join.
 *
 * <p>A guarded join counts its {@code LookupBudget}. Once that passes the budget, each worker stops
 * at its next left batch and leaves the batch and its open input in a {@code RemainingInput}, which
 * becomes the probe side of a hash join.
 */
@NullMarked
package io.ogive.exec.join.index;

import org.jspecify.annotations.NullMarked;
