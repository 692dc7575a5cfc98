package io.ogive.exec.function.regex;

import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in RE2's syntax and with its choice of match, as DuckDB's functions take it. Of the
 * matches that start first, that is the one which a backtracking search would find. The usual
 * automata find the start, and from there all ways are followed at once, in order of preference
 * (Pike's method). It serves one thread.
 */
public final class Re2Pattern {
  /** A thread is an instruction, and where the wanted group opened and closed on the way to it. */
  private static final int THREAD = 3;

  private final RegexNode tree;
  private final StepCounter stepCounter;
  private final @Nullable Extractor[] extractors = new Extractor[Regex.MOST_GROUPS + 1];
  private @Nullable RegexSearch whole;
  private int start;
  private int end;

  /** The checkpoint is called during long searches, and stops one by throwing. */
  public Re2Pattern(String pattern, String options, Runnable checkpoint) {
    if (pattern.length() > Regex.MOST_CHARACTERS) {
      throw Regex.tooComplex();
    }
    RegexFlags flags = new RegexFlags();
    flags.re2 = true;
    flags.stopAtNewline = true;
    options.codePoints().forEach(flags::applyOption);
    tree = new RegexParser(pattern, flags).parse();
    stepCounter = new StepCounter(checkpoint);
  }

  /** Whether all of a row's text matches. */
  public boolean matches(TextVector text, int row) {
    if (whole == null) {
      RegexNode anchored =
          new RegexNode.Sequence(
              List.of(RegexNode.Anchor.TEXT_START, tree, RegexNode.Anchor.TEXT_END));
      whole =
          new RegexSearch(
              new RegexProgram(anchored, false, new RegexProgram.Size()),
              NfaMatcher.Goal.ANY,
              stepCounter);
    }
    whole.load(text.bytes(), text.start(row), text.end(row));
    return whole.find(text.start(row));
  }

  /** Whether there is a match in which the group takes part. Group 0 is the whole match. */
  public boolean find(TextVector text, int row, int group) {
    Extractor extractor = extractors[group];
    if (extractor == null) {
      extractor = new Extractor(group);
      extractors[group] = extractor;
    }
    return extractor.find(text.bytes(), text.start(row), text.end(row));
  }

  /** Where the group that was last found starts. */
  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  private final class Extractor {
    private final RegexProgram program;
    private final RegexSearch starts;
    private final long[] reached;
    private final int[] stack;
    private int[] threads;
    private int[] successors;
    private int count;
    private long round;

    Extractor(int group) {
      RegexNode marked = group == 0 ? new RegexNode.Group(0, tree) : tree;
      program = new RegexProgram(marked, false, new RegexProgram.Size(), group);
      starts = new RegexSearch(program, NfaMatcher.Goal.SHORTEST, stepCounter);
      reached = new long[program.instructions.size()];
      stack = new int[THREAD * (reached.length + 1)];
      threads = new int[stack.length];
      successors = new int[stack.length];
    }

    boolean find(byte[] text, int first, int last) {
      starts.load(text, first, last);
      if (!starts.find(first)) {
        return false;
      }
      int at = starts.matchStart();
      int before =
          at == first ? RegexNode.Anchor.NOTHING : Utf8.codePoint(text, Utf8.previous(text, at));
      int next = at == last ? RegexNode.Anchor.NOTHING : Utf8.codePoint(text, at);
      count = 0;
      round++;
      follow(program.entry, -1, -1, at, before, next);
      while (count > 0 && at < last) {
        at += Utf8.width(text[at]);
        before = next;
        next = at == last ? RegexNode.Anchor.NOTHING : Utf8.codePoint(text, at);
        step(at, before, next);
      }
      return end >= 0;
    }

    /** Gives each thread the character before a position. A match ends the less preferred ones. */
    private void step(int at, int before, int after) {
      int[] current = successors;
      int waiting = count;
      successors = threads;
      threads = current;
      count = 0;
      round++;
      stepCounter.spend(waiting);
      for (int i = 0; i < waiting; i += THREAD) {
        Instruction instruction = program.instructions.get(current[i]);
        if (instruction.accepts(before)
            && follow(instruction.next, current[i + 1], current[i + 2], at, before, after)) {
          return;
        }
      }
    }

    /** Adds the threads that an instruction leads to without reading, and tells if it matches. */
    private boolean follow(int entry, int opened, int closed, int at, int before, int after) {
      for (int top = put(stack, 0, entry, opened, closed); top > 0; ) {
        top -= THREAD;
        int open = stack[top + 1];
        int close = stack[top + 2];
        for (int index = stack[top]; index >= 0 && reached[index] != round; ) {
          reached[index] = round;
          Instruction instruction = program.instructions.get(index);
          open = program.opens.get(index) ? at : open;
          close = program.closes.get(index) ? at : close;
          boolean onward = true;
          switch (instruction.kind) {
            case READ -> {
              count = put(successors, count, index, open, close);
              onward = false;
            }
            case FORK -> top = put(stack, top, instruction.operand, open, close);
            case ANCHOR ->
                onward = program.anchors.get(instruction.operand).holdsBetween(before, after);
            case LOOK -> throw new IllegalStateException("RE2 has no lookaround");
            case MATCH -> {
              start = open;
              end = close;
              return true;
            }
          }
          index = onward ? instruction.next : -1;
        }
      }
      return false;
    }
  }

  private static int put(int[] threads, int at, int instruction, int opened, int closed) {
    threads[at] = instruction;
    threads[at + 1] = opened;
    threads[at + 2] = closed;
    return at + THREAD;
  }
}
