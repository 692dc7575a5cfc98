package io.ogive.optimizer.logical;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import java.util.List;

/** Every function that SQL can call. */
public record Functions(FunctionCatalog scalar, FunctionCatalog aggregate, FunctionCatalog window) {
  /** A call of {@code row_number}, into a new column of this name. */
  public WindowCall rowNumber(ColumnAllocator allocator, String name) {
    Signature function = window.resolve("row_number", List.of());
    return new WindowCall(allocator.newColumn(name, function.result()), function);
  }
}
