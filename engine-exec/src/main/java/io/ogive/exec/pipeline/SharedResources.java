package io.ogive.exec.pipeline;

import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.memory.MemoryBudget;
import io.ogive.storage.spill.SpillDirectory;
import java.util.concurrent.Executor;

/** What all the queries of one database share. */
public record SharedResources(
    MemoryBudget memory,
    Executor threads,
    FunctionRegistry functions,
    ExpressionCompiler compiler,
    SpillDirectory spills) {}
