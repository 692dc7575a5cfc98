package io.ogive.core.error;

/** A place in a statement's text. Lines and columns count from 1. */
public record SqlPosition(int line, int column) {
  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
