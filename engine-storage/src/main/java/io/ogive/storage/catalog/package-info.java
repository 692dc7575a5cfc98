/**
 * A whole database at one moment, and the changes between two moments as bytes.
 *
 * <p>A {@link io.ogive.storage.catalog.CatalogState} is immutable, so a snapshot or a savepoint is
 * a reference to one. Nobody records changes as they are made. They are found at commit by
 * comparing two states, which is quick because unchanged parts are the same objects, and which
 * cannot disagree with what the transaction did. A log record is the changes since the previous
 * commit; a checkpoint is the changes since the empty database. Applying either reads no page.
 */
@NullMarked
package io.ogive.storage.catalog;

import org.jspecify.annotations.NullMarked;
