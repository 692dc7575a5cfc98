/**
 * Window functions. The input is sorted by partition and then by the window's order, within the
 * memory budget, and the functions are computed as the sorted rows stream past.
 */
@NullMarked
package io.ogive.exec.window;

import org.jspecify.annotations.NullMarked;
