/**
 * The one budget from which the operators of all running queries take their memory.
 *
 * <p>An operator reserves, then allocates, and spills when it is refused. It asks in two ways.
 * Memory that only saves time, such as a larger hash table, it <em>tries</em> for, and gets only
 * while that leaves room for others. Memory without which it cannot go on, such as a spill buffer,
 * it <em>requires</em>, and gets up to the limit itself.
 */
@NullMarked
package io.ogive.exec.memory;

import org.jspecify.annotations.NullMarked;
