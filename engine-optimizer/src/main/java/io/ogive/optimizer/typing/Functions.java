package io.ogive.optimizer.typing;

import io.ogive.core.expression.FunctionCatalog;

/** Every function that SQL can call. */
public record Functions(
    FunctionCatalog scalar, FunctionCatalog aggregate, FunctionCatalog window) {}
