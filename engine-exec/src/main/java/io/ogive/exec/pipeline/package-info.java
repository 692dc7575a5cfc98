/**
 * How operators run: Volcano, a batch at a time, on several threads.
 *
 * <p>Each plan node becomes one {@link io.ogive.exec.pipeline.Stage}, which holds what its workers
 * share: a scan's list of morsels, a join's hash table. A stage hands each worker an {@link
 * io.ogive.exec.pipeline.Operator}. A streaming operator wraps one of its input's, so each worker
 * runs a private copy of the pipeline from the scan up to the next blocking stage.
 *
 * <p>A stage gives its rows in <em>phases</em>, and all workers finish one before the next begins.
 * That is the only synchronisation. An outer join returns unmatched build rows in a phase after the
 * probe, a spilled join has a phase per partition, and a union one per input. No worker ever waits
 * for another, so a plan runs the same on one thread as on many, and cannot deadlock.
 */
@NullMarked
package io.ogive.exec.pipeline;

import org.jspecify.annotations.NullMarked;
