package io.ogive.exec.function;

import io.ogive.core.vector.Vector;

/** One function for particular argument types, applied to a batch. It serves one thread. */
public interface Kernel {
  /** The result lives in {@code buffers} or shares the arrays of an argument. */
  Vector apply(Arguments arguments, ResultBuffers buffers);
}
