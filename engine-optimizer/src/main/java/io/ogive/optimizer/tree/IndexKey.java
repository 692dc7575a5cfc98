package io.ogive.optimizer.tree;

import io.ogive.core.catalog.IndexDefinition;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;

/** An index, or a PRIMARY KEY or UNIQUE constraint, as it was written. */
public record IndexKey(
    @Nullable SqlIdentifier name, List<SqlIdentifier> columns, IndexDefinition.Kind kind) {}
