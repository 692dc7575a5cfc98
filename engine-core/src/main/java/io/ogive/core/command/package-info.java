/** A statement after planning: names resolved, types checked and queries turned into plans. */
@NullMarked
package io.ogive.core.command;

import org.jspecify.annotations.NullMarked;
