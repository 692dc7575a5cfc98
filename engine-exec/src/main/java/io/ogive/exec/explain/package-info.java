/** EXPLAIN: a plan, and what a run of it measured, as text or JSON. */
@NullMarked
package io.ogive.exec.explain;

import org.jspecify.annotations.NullMarked;
