package io.ogive.exec.function.regex;

import com.google.common.primitives.Ints;
import io.ogive.core.type.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program that has no lookarounds from one position, with one look into a table for each
 * character. The table is filled as the text needs it, and starts afresh when it is full, so a
 * character never costs much more than it does in an {@link NfaMatcher}.
 *
 * <p>An anchor depends on the characters on both of its sides. So a state holds the instructions
 * that are yet to be followed, and only the move on the next character tells whether a match ended
 * before that character.
 */
final class LazyDfa {
  static final int NO_MATCH = -1;

  /** Ordinary patterns have a few dozen states. This many fill a table of 128 KiB. */
  private static final int MOST_STATES = 256;

  /** Keeps the states' sets smaller than their rows of the table. */
  private static final int MOST_INSTRUCTIONS = 2048;

  /** A state's row has a move for the edge of the text, and then one for each ASCII character. */
  private static final int ROW = 1 + CharacterClasses.ASCII;

  /** Moves on other characters share this many slots, enough for a few alphabets. */
  private static final int OTHER_BITS = 10;

  private static final int GOLDEN_RATIO = 0x9E3779B1;

  /** A move is the next state's row, doubled, plus one if a match ended. Row 0 is not used. */
  private static final int UNKNOWN = 0;

  /** The row of the state in which nothing is alive. */
  private static final int DEAD = ROW;

  /** One of each kind of character that anchors tell apart. */
  private static final int[] KINDS = {RegexNode.Anchor.NOTHING, '\n', 'a', ' '};

  /** {@code behind} is the one of the {@link #KINDS} that was read last. */
  private record State(BitSet pending, int behind) {}

  private final RegexProgram program;
  private final boolean restarts;
  private final StepCounter stepCounter;
  private final List<State> states = new ArrayList<>();
  private final Map<State, Integer> rows = new HashMap<>();
  private final int[] firstRows = new int[KINDS.length];
  private int[] moves = {};
  private int[] otherKeys = {};
  private int[] otherMoves = {};
  private int reached;
  private int quietRow;

  /**
   * If it {@code restarts}, a match may begin at any position that it reads, and not only the
   * first.
   */
  LazyDfa(RegexProgram program, boolean restarts, StepCounter stepCounter) {
    this.restarts = restarts;
    this.program = program;
    this.stepCounter = stepCounter;
    forget();
  }

  static boolean suits(RegexProgram program) {
    return program.looks.isEmpty() && program.instructions.size() <= MOST_INSTRUCTIONS;
  }

  /**
   * Reads {@code text[start .. end)} from the origin, at most up to the stop, and gives the last
   * position at which a match ends, or if it is {@code eager} the first.
   *
   * @param ends gets all such positions, counted from the lesser of the origin and the stop
   */
  int run(
      byte[] text, int start, int end, int origin, int stop, boolean eager, @Nullable BitSet ends) {
    boolean backward = program.backward;
    int base = Math.min(origin, stop);
    int row = firstRow(backward ? after(text, origin, end) : before(text, origin, start));
    int found = NO_MATCH;
    int at = origin;
    while (true) {
      if (!backward) {
        at = passQuietly(text, at, stop, row);
        row = quietRow;
      }
      int character = backward ? before(text, at, start) : after(text, at, end);
      boolean ascii = character < CharacterClasses.ASCII;
      int move = ascii ? moves[row + 1 + character] : otherMove(row, character);
      if (move == UNKNOWN) {
        move = learn(row, character);
      }
      if ((move & 1) != 0) {
        found = at;
        if (ends != null) {
          ends.set(at - base);
        }
      }
      boolean loops = row == move >>> 1;
      row = move >>> 1;
      if (row == DEAD || at == stop || (eager && found != NO_MATCH)) {
        break;
      }
      if (ascii && loops && !backward) {
        int from = at + 1;
        at = endOfLoop(text, from, stop, move);
        if ((move & 1) != 0) {
          found = at - 1;
          if (ends != null) {
            ends.set(from - base, at - base);
          }
        }
      } else if (ascii) {
        at += backward ? -1 : 1;
      } else {
        at = backward ? Utf8.previous(text, at) : at + Utf8.width(text[at]);
      }
    }
    reached = at;
    stepCounter.spend(1 + Math.abs(at - origin));
    return found;
  }

  /**
   * Takes the known moves on ASCII that end no match and leave something alive, which are nearly
   * all. The row that it gets to is then {@link #quietRow}.
   */
  private int passQuietly(byte[] text, int from, int stop, int firstRow) {
    int[] table = moves;
    int row = firstRow;
    int at = from;
    while (at < stop && text[at] >= 0) {
      int move = table[row + 1 + text[at]];
      if (move <= 2 * DEAD || (move & 1) != 0) {
        break;
      }
      at = move == 2 * row ? endOfLoop(text, at + 1, stop, move) : at + 1;
      row = move >>> 1;
    }
    quietRow = row;
    return at;
  }

  /** Passes the characters that repeat a move back to its own state. No look waits for another. */
  private int endOfLoop(byte[] text, int from, int stop, int move) {
    int[] table = moves;
    int first = (move >>> 1) + 1;
    int at = from;
    while (at < stop && text[at] >= 0 && table[first + text[at]] == move) {
      at++;
    }
    return at;
  }

  /** How far the last run has read. */
  int reached() {
    return reached;
  }

  private static int after(byte[] text, int at, int end) {
    return at == end
        ? RegexNode.Anchor.NOTHING
        : text[at] >= 0 ? text[at] : Utf8.codePoint(text, at);
  }

  private static int before(byte[] text, int at, int start) {
    return at == start
        ? RegexNode.Anchor.NOTHING
        : text[at - 1] >= 0 ? text[at - 1] : Utf8.codePoint(text, Utf8.previous(text, at));
  }

  private int kind(int character) {
    if (program.anchors.isEmpty() || character == RegexNode.Anchor.NOTHING) {
      return 0;
    }
    return character == '\n' ? 1 : CharacterClasses.isWord(character) ? 2 : 3;
  }

  private int firstRow(int behind) {
    int kind = kind(behind);
    if (firstRows[kind] == UNKNOWN) {
      BitSet entry = new BitSet();
      entry.set(program.entry);
      firstRows[kind] = rowOf(new State(entry, KINDS[kind]));
    }
    return firstRows[kind];
  }

  private int otherMove(int row, int character) {
    int key = key(row, character);
    return otherKeys.length > 0 && otherKeys[slot(key)] == key ? otherMoves[slot(key)] : UNKNOWN;
  }

  private static int key(int row, int character) {
    return row / ROW * (Character.MAX_CODE_POINT + 1) + character;
  }

  private static int slot(int key) {
    return (key * GOLDEN_RATIO) >>> (Integer.SIZE - OTHER_BITS);
  }

  /** Works out a move and notes it. Rows from before the call may no longer be valid. */
  private int learn(int row, int character) {
    State state = states.get(row / ROW);
    int from = row;
    if (states.size() >= MOST_STATES) {
      forget();
      from = rowOf(state);
    }
    BitSet next = new BitSet();
    boolean matched = follow(state, character, next);
    if (restarts) {
      next.set(program.entry);
    }
    int target = next.isEmpty() ? DEAD : rowOf(new State(next, KINDS[kind(character)]));
    int move = 2 * target + (matched ? 1 : 0);
    if (character < CharacterClasses.ASCII) {
      moves[from + 1 + character] = move;
    } else {
      if (otherKeys.length == 0) {
        otherKeys = new int[1 << OTHER_BITS];
        otherMoves = new int[1 << OTHER_BITS];
      }
      int key = key(from, character);
      otherKeys[slot(key)] = key;
      otherMoves[slot(key)] = move;
    }
    return move;
  }

  /**
   * Notes the instructions that come after the character, and says whether a match ends before it.
   */
  private boolean follow(State state, int character, BitSet next) {
    int before = program.backward ? character : state.behind();
    int after = program.backward ? state.behind() : character;
    BitSet waiting = (BitSet) state.pending().clone();
    BitSet seen = new BitSet();
    boolean matched = false;
    for (int index = waiting.nextSetBit(0); index >= 0; index = waiting.nextSetBit(0)) {
      seen.set(index);
      Instruction step = program.instructions.get(index);
      switch (step.kind) {
        case READ -> {
          if (character != RegexNode.Anchor.NOTHING && step.accepts(character)) {
            next.set(step.next);
          }
        }
        case FORK -> {
          waiting.set(step.next);
          waiting.set(step.operand);
        }
        case ANCHOR -> {
          if (program.anchors.get(step.operand).holdsBetween(before, after)) {
            waiting.set(step.next);
          }
        }
        case LOOK -> throw new IllegalStateException("a lookaround needs a machine");
        case MATCH -> matched = true;
      }
      waiting.andNot(seen);
    }
    stepCounter.spend(ROW + seen.cardinality());
    return matched;
  }

  private int rowOf(State state) {
    Integer known = rows.get(state);
    if (known != null) {
      return known;
    }
    int row = states.size() * ROW;
    states.add(state);
    rows.put(state, row);
    moves =
        Ints.ensureCapacity(moves, row + ROW, Math.min(row, Math.max(0, MOST_STATES * ROW - row)));
    return row;
  }

  private void forget() {
    states.clear();
    states.addAll(Collections.nCopies(DEAD / ROW + 1, new State(new BitSet(), 0)));
    rows.clear();
    Arrays.fill(firstRows, UNKNOWN);
    Arrays.fill(moves, UNKNOWN);
    Arrays.fill(otherKeys, 0);
  }
}
