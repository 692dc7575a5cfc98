package io.ogive.exec.function.regex;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides a match among its groups, as PostgreSQL does. From the outside in and from left to right,
 * each part takes the longest or the shortest text that still lets the rest match. Of alternatives
 * the first that fits is taken, and of a repetition only the last turn captures.
 */
final class Captures {

  /** Notes the groups in a part, which is known to match exactly from one position to another. */
  private interface Divider {
    void divide(int from, int to);
  }

  /** Neighbours in a sequence that take their text together. */
  private record Stretch(
      Reader forward, Reader onward, Reader rest, boolean shortest, Divider inside) {}

  private static final Divider NOTHING = (from, to) -> {};

  private final int[] positions = new int[2 * (Regex.MOST_GROUPS + 1)];
  private final RegexProgram.Size size = new RegexProgram.Size();
  private final RegexProgram.Size onwardSize = new RegexProgram.Size();
  private final StepCounter stepCounter;
  private final Divider whole;
  private byte[] text = {};
  private int start;
  private int end;

  Captures(RegexNode tree, StepCounter stepCounter) {
    this.stepCounter = stepCounter;
    this.whole = divider(tree);
  }

  /** Divides the match {@code [from, to)} of the text {@code bytes[first .. last)}. */
  void divide(byte[] bytes, int first, int last, int from, int to) {
    text = bytes;
    start = first;
    end = last;
    Arrays.fill(positions, -1);
    whole.divide(from, to);
  }

  /** Where a group starts or ends, or -1 if it had no part in the match. */
  int position(int group, boolean atEnd) {
    return group > Regex.MOST_GROUPS ? -1 : positions[2 * group + (atEnd ? 1 : 0)];
  }

  private static boolean captures(RegexNode node) {
    return node instanceof RegexNode.Group group
        ? group.number() <= Regex.MOST_GROUPS
        : node.children().stream().anyMatch(Captures::captures);
  }

  private Divider divider(RegexNode node) {
    if (!captures(node)) {
      return NOTHING;
    }
    if (node instanceof RegexNode.Group group) {
      Divider body = divider(group.body());
      return (from, to) -> {
        positions[2 * group.number()] = from;
        positions[2 * group.number() + 1] = to;
        body.divide(from, to);
      };
    }
    if (node instanceof RegexNode.Repetition repetition) {
      return repetition.least() > 0 ? lastTurn(repetition) : optionalTurns(repetition);
    }
    return node instanceof RegexNode.Sequence
        ? sequence(node.children())
        : alternatives(node.children());
  }

  private Divider alternatives(List<RegexNode> branches) {
    List<Reader> readers = branches.stream().map(branch -> new Reader(branch, false)).toList();
    List<Divider> dividers = branches.stream().map(this::divider).toList();
    return (from, to) -> {
      int branch = 0;
      while (branch < readers.size() - 1 && !readers.get(branch).matches(from, to)) {
        branch++;
      }
      dividers.get(branch).divide(from, to);
    };
  }

  private Divider sequence(List<RegexNode> parts) {
    List<Stretch> stretches = new ArrayList<>();
    int last = Lists.transform(parts, Captures::captures).lastIndexOf(true);
    for (int first = 0; first <= last; ) {
      int beyond = endOfStretch(parts, first);
      RegexNode own =
          beyond == first + 1
              ? parts.get(first)
              : new RegexNode.Sequence(parts.subList(first, beyond));
      stretches.add(
          stretch(
              own,
              new RegexNode.Sequence(parts.subList(beyond, parts.size())),
              Greediness.of(own),
              divider(own)));
      first = beyond;
    }
    return (from, to) -> {
      int at = from;
      for (Stretch stretch : stretches) {
        int split = split(stretch, at, to);
        stretch.inside().divide(at, split);
        at = split;
      }
    };
  }

  /** Parts go together as long as none has a group and no two preferences differ. */
  private static int endOfStretch(List<RegexNode> parts, int first) {
    Greediness shared = Greediness.NONE;
    for (int at = first; at < parts.size(); at++) {
      RegexNode part = parts.get(at);
      Greediness own = Greediness.of(part);
      if (captures(part) || Greediness.isMixed(part) || own.opposes(shared)) {
        return Math.max(at, first + 1);
      }
      if (own != Greediness.NONE) {
        shared = own;
      }
    }
    return parts.size();
  }

  private Stretch stretch(RegexNode own, RegexNode rest, Greediness preference, Divider inside) {
    return new Stretch(
        new Reader(own, false),
        new Reader(rest, false, onwardSize),
        new Reader(rest, true),
        preference == Greediness.SHORTEST,
        inside);
  }

  private static int split(Stretch stretch, int from, int to) {
    BitSet ends = stretch.forward().reach(from, to);
    int first = ends.nextSetBit(0);
    int last = ends.length() - 1;
    if (first == last) {
      return from + first;
    }
    // In most patterns the next character leaves one choice, or else the preferred one is right.
    RegexSearch onward = stretch.onward().search();
    while (!(onward.mayBeginAt(from + last) && ends.get(last))) {
      last--;
    }
    while (!(onward.mayBeginAt(from + first) && ends.get(first))) {
      first++;
    }
    int preferred = from + (stretch.shortest() ? first : last);
    if (first == last || stretch.onward().matches(preferred, to)) {
      return preferred;
    }
    ends.and(stretch.rest().reach(from, to));
    return from + (stretch.shortest() ? ends.nextSetBit(0) : ends.length() - 1);
  }

  /** The turns before the last take their text together, by the quantifier's preference. */
  private Divider lastTurn(RegexNode.Repetition repetition) {
    int most =
        repetition.most() == RegexNode.Repetition.UNBOUNDED
            ? repetition.most()
            : repetition.most() - 1;
    RegexNode earlier =
        new RegexNode.Repetition(repetition.body(), repetition.least() - 1, most, Greediness.NONE);
    Stretch before = stretch(earlier, repetition.body(), Greediness.of(repetition), NOTHING);
    Divider body = divider(repetition.body());
    return (from, to) -> body.divide(split(before, from, to), to);
  }

  /**
   * Each turn takes some text, by the body's preference. No text is one turn, if that is greedy.
   */
  private Divider optionalTurns(RegexNode.Repetition repetition) {
    if (repetition.most() == 0) {
      return NOTHING;
    }
    Reader turn = new Reader(repetition.body(), false);
    boolean bounded = repetition.most() != RegexNode.Repetition.UNBOUNDED;
    Reader later = new Reader(bounded ? repetition.body() : repetition, true);
    boolean shortest = Greediness.of(repetition.body()) == Greediness.SHORTEST;
    Divider body = divider(repetition.body());
    return (from, to) -> {
      if (from < to) {
        List<BitSet> viable =
            bounded
                ? later.reachInTurns(from, to, repetition.most() - 1)
                : List.of(later.reach(from, to));
        body.divide(startOfLastTurn(turn, viable, shortest, from, to), to);
      } else if (!shortest && turn.matches(from, to)) {
        body.divide(from, to);
      }
    };
  }

  /** {@code viable} has where each turn may end, counted from the last that is allowed. */
  private static int startOfLastTurn(
      Reader turn, List<BitSet> viable, boolean shortest, int from, int to) {
    int at = from;
    for (int left = viable.size() - 1; ; left = Math.max(0, left - 1)) {
      BitSet ends = turn.reach(at, to);
      int length = shortest ? ends.nextSetBit(1) : ends.length() - 1;
      while (!viable.get(left).get(at - from + length)) {
        length = shortest ? ends.nextSetBit(length + 1) : ends.previousSetBit(length - 1);
      }
      if (at + length == to) {
        return at;
      }
      at += length;
    }
  }

  /** Runs a part over a range, from one of its ends. Positions count from the range's start. */
  private final class Reader {
    private final RegexNode node;
    private final boolean backward;
    private final RegexProgram.Size budget;
    private @Nullable RegexSearch search;

    Reader(RegexNode node, boolean backward) {
      this(node, backward, size);
    }

    Reader(RegexNode node, boolean backward, RegexProgram.Size budget) {
      this.budget = budget;
      this.node = node;
      this.backward = backward;
    }

    boolean matches(int from, int to) {
      return reach(from, to).get(to - from);
    }

    /** The positions at which a match can stop. */
    BitSet reach(int from, int to) {
      return search().reach(from, to);
    }

    /** For each count up to the most, the positions that so many matches or fewer reach. */
    List<BitSet> reachInTurns(int from, int to, int most) {
      List<BitSet> reached = new ArrayList<>(List.of(only(to - from)));
      for (int turns = 0; turns < most; turns++) {
        BitSet further = search().reach(from, to, reached.get(turns));
        further.or(reached.get(turns));
        reached.add(further);
      }
      return reached;
    }

    private RegexSearch search() {
      if (search == null) {
        search =
            new RegexSearch(
                new RegexProgram(node, backward, budget), NfaMatcher.Goal.ANY, stepCounter);
      }
      search.load(text, start, end);
      return search;
    }

    private static BitSet only(int position) {
      BitSet set = new BitSet();
      set.set(position);
      return set;
    }
  }
}
