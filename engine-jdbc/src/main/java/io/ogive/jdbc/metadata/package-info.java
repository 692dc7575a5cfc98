/**
 * What JDBC's tools can learn of a database. The answers that never change are a chain of abstract
 * classes, one per subject. Each listing is made from one state of the catalog and holds all its
 * rows, so it keeps no snapshot open however long a tool keeps it.
 */
@NullMarked
package io.ogive.jdbc.metadata;

import org.jspecify.annotations.NullMarked;
