package io.ogive.exec.join.hash.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A set of small codes. Code {@code c} is bit {@code c + 1}, and bit 0 stays clear, so that {@link
 * KeyCoder#NO_KEY} is looked up like any other and needs no branch.
 */
record CodeBitmap(long[] words) {
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

  static long wordsFor(long largestCode) {
    return ((largestCode + 1) >>> 6) + 1;
  }

  static CodeBitmap upTo(long largestCode) {
    return new CodeBitmap(new long[Math.toIntExact(wordsFor(largestCode))]);
  }

  /** Many threads may add at once. Neighbours that share a word share one atomic write. */
  void addAll(long[] codes, int from, int to) {
    int word = 0;
    long bits = 0;
    for (int i = from; i < to; i++) {
      long bit = codes[i] + 1;
      if (bit >>> 6 != word) {
        merge(word, bits);
        word = (int) (bit >>> 6);
        bits = 0;
      }
      bits |= 1L << bit;
    }
    merge(word, bits);
  }

  private void merge(int word, long bits) {
    long wanted = word == 0 ? bits & ~1L : bits;
    if ((words[word] & wanted) != wanted) {
      long unused = (long) WORDS.getAndBitwiseOr(words, word, wanted);
    }
  }

  /** 1 if the code is present, else 0. */
  int count(long code) {
    long bit = code + 1;
    return (int) (words[(int) (bit >>> 6)] >>> bit) & 1;
  }
}
