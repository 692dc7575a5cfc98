package io.ogive.optimizer.binding;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.WithItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** A recursive query, of its anchor and its step. The anchor alone decides the columns' types. */
final class RecursiveUnion extends BiRel {
  /** What the step reads. It gets its columns when the anchor is translated. */
  static final class LastRound {
    private final WithItem item;
    private final RelNode anchor;
    private @Nullable MaterializedCte query;
    private List<Column> columns = List.of();

    LastRound(WithItem item, RelNode anchor) {
      this.item = item;
      this.anchor = anchor;
    }

    RelNode newRead() {
      return new WithItemRead(
          anchor, tools -> WithItemRead.scan(Objects.requireNonNull(query), columns, tools));
    }
  }

  private final LastRound round;
  private final boolean distinct;

  RecursiveUnion(RelNode anchor, RelNode step, LastRound round, boolean distinct) {
    super(anchor.getCluster(), anchor.getCluster().traitSet(), anchor, step);
    this.rowType = anchor.getRowType();
    this.round = round;
    this.distinct = distinct;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new RecursiveUnion(inputs.get(0), inputs.get(1), round, distinct);
  }

  Relation translate(RelationTranslator translator, Toolkit tools) {
    Selection first = translator.select(left);
    return translate(
        first,
        first.values().stream()
            .map(value -> widest(tools.coercion().settle(value).type()))
            .toList(),
        translator,
        tools);
  }

  private Relation translate(
      Selection first, List<Type> types, RelationTranslator translator, Toolkit tools) {
    Relation anchor = translator.convert(first, types);
    SqlNodeList names = round.item.columnList;
    List<Column> outputs = new ArrayList<>();
    for (String name :
        names == null ? getRowType().getFieldNames() : SqlIdentifier.simpleNames(names)) {
      outputs.add(
          tools.allocator().newColumn(HiddenNames.visible(name), types.get(outputs.size())));
    }
    MaterializedCte query =
        new MaterializedCte(tools.allocator().newId(), round.item.name.getSimple(), null);
    round.query = query;
    round.columns = outputs;
    Selection step = translator.select(right);
    // A column that starts as a bare NULL takes the type that the step gives it.
    List<Type> found = new ArrayList<>(types);
    for (int i = 0; i < found.size(); i++) {
      if (found.get(i).equals(Type.NULL)) {
        found.set(i, widest(tools.coercion().settle(step.values().get(i)).type()));
      }
    }
    if (!found.equals(types)) {
      return translate(first, found, translator, tools);
    }
    for (int i = 0; i < outputs.size(); i++) {
      checkType(outputs.get(i), step.values().get(i), tools);
    }
    return new Relation.Recursion(
        query, anchor, translator.convert(step, types), outputs, distinct);
  }

  private void checkType(Column output, Expression next, Toolkit tools) {
    Positions.at(
        round.item.getParserPosition(),
        () -> {
          Type both = tools.coercion().common("UNION", List.of(output, next));
          if (!widest(both).equals(output.type())) {
            throw new OgiveException(
                ErrorCode.TYPE_MISMATCH,
                "column \"%s\" of recursive query \"%s\" starts as %s but becomes %s; cast one to the other"
                    .formatted(output.name(), round.item.name.getSimple(), output.type(), both));
          }
          return both;
        });
  }

  /** Texts and numbers grow from round to round, which PostgreSQL's TEXT and NUMERIC allow. */
  private static Type widest(Type type) {
    return switch (type.kind()) {
      case VARCHAR -> Type.VARCHAR;
      case DECIMAL -> Type.decimal(Type.MAX_DECIMAL_PRECISION, type.scale());
      default -> type.declared();
    };
  }
}
