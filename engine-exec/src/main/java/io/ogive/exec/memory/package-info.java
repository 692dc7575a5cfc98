/**
 * The one budget from which the operators of all running queries take their memory.
 *
 * <p>An operator reserves, then allocates, and spills when it is refused. It asks in two ways.
 * Memory that only saves time, such as a larger hash table, it <em>tries</em> for, and gets only
 * while that leaves room for others. Memory without which it cannot go on, such as a spill buffer,
 * it <em>requires</em>, and gets up to the limit itself.
 *
 * <p>Nothing is taken back from an operator and none waits for memory, since its holder may be a
 * result that nobody reads. Instead {@link io.ogive.exec.memory.QueryMemory} lets a query that
 * others crowd out overdraw the budget by a few spill buffers.
 */
@NullMarked
package io.ogive.exec.memory;

import org.jspecify.annotations.NullMarked;
