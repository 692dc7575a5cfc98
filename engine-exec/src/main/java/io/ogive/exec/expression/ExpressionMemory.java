package io.ogive.exec.expression;

import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The memory of one compiled expression. Buffers are handed out like the slots of a stack frame, so
 * ten thousand operands of an OR need no more than one does. That is sound because parts run in the
 * order in which they were compiled.
 */
final class ExpressionMemory {
  /** Each memo grows with a dictionary, so a huge expression cannot have one for every part. */
  private static final int MOST_MEMOS = 32;

  private final List<ResultBuffers> stack = new ArrayList<>();
  private int used;
  private int memos;

  ResultBuffers take() {
    if (used == stack.size()) {
      stack.add(new ResultBuffers());
    }
    return stack.get(used++);
  }

  /**
   * Compiles a part whose result is consumed before any later part runs, and reuses its buffers.
   */
  <T> T temporarily(Supplier<T> compilation) {
    int before = used;
    T compiled = compilation.get();
    used = before;
    return compiled;
  }

  boolean tryAddMemo() {
    return memos++ < MOST_MEMOS;
  }
}
