/**
 * What a database holds, as the optimizer sees it. Names match in any case and keep their spelling.
 */
@NullMarked
package io.ogive.core.catalog;

import org.jspecify.annotations.NullMarked;
