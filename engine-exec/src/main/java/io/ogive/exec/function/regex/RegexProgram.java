package io.ogive.exec.function.regex;

import com.google.common.collect.Lists;
import io.ogive.core.type.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** A pattern as instructions. Each part is laid out after what follows it, so nothing jumps. */
final class RegexProgram {
  /** Bounds multiply a pattern's parts. At this many an NFA takes up to about 10 MB. */
  private static final int MOST_PARTS = 50_000;

  /** A lookaround's own program, which reads backwards if it looks behind. */
  record LookaroundProgram(RegexProgram program, boolean negated) {}

  final List<Instruction> instructions = new ArrayList<>();
  final List<LookaroundProgram> looks = new ArrayList<>();
  final List<RegexNode.Anchor> anchors = new ArrayList<>();
  final boolean backward;
  final int entry;

  /** A count that several programs share, so that the limit is on their sum. */
  static final class Size {
    private int parts;
  }

  private final Size size;

  /** The forks, with one way on, at which the marked group opens and closes. */
  final BitSet opens = new BitSet();

  final BitSet closes = new BitSet();
  private final int markedGroup;

  RegexProgram(RegexNode tree, boolean backward, Size size) {
    this(tree, backward, size, 0);
  }

  RegexProgram(RegexNode tree, boolean backward, Size size, int markedGroup) {
    this.markedGroup = markedGroup;
    this.backward = backward;
    this.size = size;
    this.entry = layOut(tree, add(Instruction.Kind.MATCH, 0, 0));
  }

  /** Returns where the node's instructions are entered. */
  private int layOut(RegexNode node, int next) {
    if (++size.parts > MOST_PARTS) {
      throw Regex.tooComplex();
    }
    if (node instanceof RegexNode.Characters characters) {
      instructions.add(new Instruction(characters.test(), next));
      return instructions.size() - 1;
    }
    if (node instanceof RegexNode.Sequence sequence) {
      int first = next;
      for (RegexNode part : backward ? sequence.parts() : Lists.reverse(sequence.parts())) {
        first = layOut(part, first);
      }
      return first;
    }
    if (node instanceof RegexNode.Alternatives alternatives) {
      List<RegexNode> branches = Lists.reverse(alternatives.branches());
      int first = layOut(branches.get(0), next);
      for (RegexNode branch : branches.subList(1, branches.size())) {
        first = add(Instruction.Kind.FORK, layOut(branch, next), first);
      }
      return first;
    }
    if (node instanceof RegexNode.Repetition repetition) {
      return repeat(repetition, next);
    }
    if (node instanceof RegexNode.Group group) {
      return group.number() == markedGroup
          ? mark(opens, layOut(group.body(), mark(closes, next)))
          : layOut(group.body(), next);
    }
    if (node instanceof RegexNode.Lookaround look) {
      looks.add(
          new LookaroundProgram(
              new RegexProgram(look.body(), look.behind(), size), look.negated()));
      return add(Instruction.Kind.LOOK, next, looks.size() - 1);
    }
    anchors.add((RegexNode.Anchor) node);
    return add(Instruction.Kind.ANCHOR, next, anchors.size() - 1);
  }

  private int repeat(RegexNode.Repetition repetition, int next) {
    int first = next;
    int required = repetition.least();
    if (repetition.most() == RegexNode.Repetition.UNBOUNDED) {
      int loop = add(Instruction.Kind.FORK, 0, 0);
      int body = layOut(repetition.body(), loop);
      instructions.set(loop, choice(repetition, body, next));
      first = required-- > 0 ? body : add(choice(repetition, body, next));
    } else {
      for (int i = required; i < repetition.most(); i++) {
        first = add(choice(repetition, layOut(repetition.body(), first), next));
      }
    }
    for (int i = 0; i < required; i++) {
      first = layOut(repetition.body(), first);
    }
    return first;
  }

  /** The preferred way comes first, which only {@link Re2Pattern} heeds. */
  private static Instruction choice(RegexNode.Repetition repetition, int body, int exit) {
    return repetition.preference() == Greediness.SHORTEST
        ? new Instruction(Instruction.Kind.FORK, exit, body)
        : new Instruction(Instruction.Kind.FORK, body, exit);
  }

  private int mark(BitSet marks, int next) {
    marks.set(instructions.size());
    return add(Instruction.Kind.FORK, next, next);
  }

  private int add(Instruction.Kind kind, int next, int operand) {
    return add(new Instruction(kind, next, operand));
  }

  private int add(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }

  /** Whether every way from the entry meets the anchor of the text's start before it reads. */
  boolean startsAtTextStart() {
    return firstSteps().isEmpty();
  }

  /** For each byte, whether a match can begin at it, other than at the start of the text. */
  boolean[] firstBytes() {
    boolean[] possible = new boolean[1 << Byte.SIZE];
    for (Instruction step : firstSteps()) {
      for (int value = 0; value < possible.length; value++) {
        possible[value] |=
            value < CharacterClasses.ASCII
                ? step.kind == Instruction.Kind.MATCH || step.accepts(value)
                : Utf8.startsCharacter((byte) value);
      }
    }
    return possible;
  }

  /**
   * The instructions that can be the first to read or match, other than at the start of the text.
   */
  private List<Instruction> firstSteps() {
    List<Instruction> steps = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(entry));
    while (!pending.isEmpty()) {
      int index = pending.pop();
      Instruction step = instructions.get(index);
      if (seen.get(index)
          || (step.kind == Instruction.Kind.ANCHOR
              && anchors.get(step.operand) == RegexNode.Anchor.TEXT_START)) {
        continue;
      }
      seen.set(index);
      if (step.kind == Instruction.Kind.READ || step.kind == Instruction.Kind.MATCH) {
        steps.add(step);
      } else {
        pending.push(step.next);
        if (step.kind == Instruction.Kind.FORK) {
          pending.push(step.operand);
        }
      }
    }
    return steps;
  }
}
