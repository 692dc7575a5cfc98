package io.ogive.session.explain;

import io.ogive.core.plan.PlanNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Places a tree's nodes in columns and levels. Siblings stand as close as their subtrees allow, and
 * a parent above their middle, so a long chain of joins stays narrow.
 */
final class TreeLayout {
  /**
   * A node's place.
   *
   * @param column from 0, in widths of a node
   * @param parent its position in the list, or -1
   */
  record Place(PlanNode node, double column, int level, int parent) {}

  private final PlanNode node;
  private final List<TreeLayout> inputs;

  /** By level from this node down, the first and last column taken, counted from its own. */
  private final List<Double> firsts = new ArrayList<>();

  private final List<Double> lasts = new ArrayList<>();

  /** From the parent's column. */
  private double offset;

  /** The nodes, each before its inputs. */
  static List<Place> of(PlanNode root) {
    TreeLayout tree = new TreeLayout(root);
    List<Place> places = new ArrayList<>();
    tree.place(-Collections.min(tree.firsts), 0, -1, places);
    return places;
  }

  private TreeLayout(PlanNode node) {
    this.node = node;
    this.inputs = node.inputs().stream().map(TreeLayout::new).toList();
    inputs.forEach(this::addBeside);
    double middle = inputs.isEmpty() ? 0 : inputs.get(inputs.size() - 1).offset / 2;
    inputs.forEach(input -> input.offset -= middle);
    for (List<Double> edge : List.of(firsts, lasts)) {
      edge.replaceAll(column -> column - middle);
      edge.add(0, 0.0);
    }
  }

  private void addBeside(TreeLayout input) {
    for (int level = 0; level < Math.min(lasts.size(), input.firsts.size()); level++) {
      input.offset = Math.max(input.offset, lasts.get(level) + 1 - input.firsts.get(level));
    }
    for (int level = 0; level < input.lasts.size(); level++) {
      if (level == lasts.size()) {
        firsts.add(input.offset + input.firsts.get(level));
        lasts.add(0.0);
      }
      lasts.set(level, input.offset + input.lasts.get(level));
    }
  }

  private void place(double column, int level, int parent, List<Place> places) {
    int own = places.size();
    places.add(new Place(node, column, level, parent));
    inputs.forEach(input -> input.place(column + input.offset, level + 1, own, places));
  }
}
