package io.ogive.optimizer.sql.ast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a PIVOT does to its rows. It makes a column for each measure and each combination of one
 * heading from every axis.
 *
 * @param groupBy empty to group by the columns that no axis or measure reads
 */
public record PivotSpec(List<Axis> axes, List<Measure> measures, List<Expr> groupBy) {
  /**
   * Keys, and the values of them that become columns.
   *
   * @param headings empty if the data are to give them
   * @param query what gives them then, if not the rows that are pivoted
   */
  public record Axis(List<Expr> keys, List<Heading> headings, @Nullable Query query) {}

  /** A value for each key of an axis. */
  public record Heading(List<Expr> values, @Nullable Identifier alias) {}

  /**
   * An aggregate, or an expression of aggregates.
   *
   * @param text as it was written
   */
  public record Measure(Expr value, @Nullable Identifier alias, String text) {}

  /** The expressions that read the rows of a group. */
  public List<Expr> inputs() {
    List<Expr> all = new ArrayList<>();
    axes.forEach(axis -> all.addAll(axis.keys()));
    measures.forEach(measure -> all.add(measure.value()));
    return all;
  }

  List<Node> nodes() {
    List<Node> all = new ArrayList<>(inputs());
    all.addAll(groupBy);
    for (Axis axis : axes) {
      axis.headings().forEach(heading -> all.addAll(heading.values()));
      Optional.ofNullable(axis.query()).ifPresent(all::add);
    }
    return all;
  }
}
