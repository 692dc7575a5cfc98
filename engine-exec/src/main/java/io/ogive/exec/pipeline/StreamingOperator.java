package io.ogive.exec.pipeline;

/** An operator that works through the batches of one input, and holds no rows between them. */
public abstract class StreamingOperator implements Operator {
  protected final Operator input;

  protected StreamingOperator(Operator input) {
    this.input = input;
  }

  @Override
  public void open() {
    input.open();
  }

  @Override
  public long morsel() {
    return input.morsel();
  }

  @Override
  public void close() {
    input.close();
  }
}
