package io.ogive.formats.parquet;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.setting.Limits;
import io.ogive.core.text.DistinctNames;
import io.ogive.core.type.Type;
import io.ogive.formats.compression.MalformedData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;

/** Finds the columns of a file, and which of their groups are lists, maps and structs. */
final class SchemaTree {
  /**
   * A field of the schema.
   *
   * @param chunk the position of a leaf among the chunks of a row group
   */
  private record Node(SchemaElement element, List<Node> children, int chunk) {
    boolean is(FieldRepetitionType repetition) {
      return element.getRepetition_type() == repetition;
    }
  }

  private final String column;
  private final Type instants;

  private SchemaTree(String column, Type instants) {
    this.instants = instants;
    this.column = column;
  }

  static List<ParquetField> fields(List<SchemaElement> schema, Type instants) {
    List<Node> children = columns(schema);
    List<String> names = names(children, Names::key);
    return IntStream.range(0, children.size())
        .mapToObj(
            at -> new SchemaTree(names.get(at), instants).field(children.get(at), Levels.ROOT, 0))
        .toList();
  }

  /**
   * The tree is listed depth first. Reading it backwards needs no recursion, however deep it is.
   */
  private static List<Node> columns(List<SchemaElement> schema) {
    MalformedData.check(schema.size() > 1, "its schema has no columns");
    Deque<Node> orphans = new ArrayDeque<>();
    int chunk = leaves(schema);
    for (SchemaElement element : Lists.reverse(schema.subList(1, schema.size()))) {
      MalformedData.check(element.getNum_children() <= orphans.size(), "its schema is not a tree");
      List<Node> children = new ArrayList<>();
      while (children.size() < element.getNum_children()) {
        children.add(orphans.pop());
      }
      chunk -= isLeaf(element) ? 1 : 0;
      orphans.push(new Node(element, children, chunk));
    }
    MalformedData.check(
        orphans.size() == schema.get(0).getNum_children(), "its schema is not a tree");
    return List.copyOf(orphans);
  }

  static int leaves(List<SchemaElement> schema) {
    return (int) schema.stream().skip(1).filter(SchemaTree::isLeaf).count();
  }

  private static boolean isLeaf(SchemaElement element) {
    return element.getNum_children() <= 0 && element.isSetType();
  }

  /** NUL marks the names that the planner makes for itself. */
  private static List<String> names(List<Node> nodes, UnaryOperator<String> key) {
    List<String> names = new ArrayList<>();
    for (Node node : nodes) {
      String name = node.element().getName().replace("\0", "");
      names.add(name.isEmpty() ? "column" + (names.size() + 1) : name);
    }
    return DistinctNames.of(names, key);
  }

  /** A repeated field that no list or map claims is a list of itself. */
  private ParquetField field(Node node, Levels parent, int depth) {
    if (node.is(FieldRepetitionType.REPEATED)) {
      return array(parent, depth, () -> content(node, parent.repeated(), depth + 1));
    }
    return content(node, node.is(FieldRepetitionType.OPTIONAL) ? parent.optional() : parent, depth);
  }

  /** What a node holds, whatever its own repetition. */
  private ParquetField content(Node node, Levels levels, int depth) {
    SchemaElement element = node.element();
    if (isLeaf(element)) {
      return SchemaReader.leaf(element, column, node.chunk(), levels, instants);
    }
    LogicalType logical = element.getLogicalType();
    ConvertedType converted = element.getConverted_type();
    boolean list = converted == ConvertedType.LIST || (logical != null && logical.isSetLIST());
    boolean map =
        converted == ConvertedType.MAP
            || converted == ConvertedType.MAP_KEY_VALUE
            || (logical != null && logical.isSetMAP());
    if (!list && !map) {
      return logical == null
          ? struct(
              node, names(node.children(), name -> name.toLowerCase(Locale.ROOT)), levels, depth)
          : SchemaReader.unknown(column, logical);
    }
    if (node.children().size() != 1 || !node.children().get(0).is(FieldRepetitionType.REPEATED)) {
      return new ParquetField.Unreadable(column, "lists or maps without one repeated field");
    }
    Node repeated = node.children().get(0);
    Levels inner = levels.repeated();
    return array(
        levels,
        depth,
        () -> list ? element(node, repeated, inner, depth + 1) : pair(repeated, inner, depth + 1));
  }

  /** By the format's rules for older files, in which the repeated field is itself the element. */
  private ParquetField element(Node list, Node repeated, Levels levels, int depth) {
    String name = repeated.element().getName();
    boolean twoLevels =
        repeated.children().size() != 1
            || repeated.children().get(0).is(FieldRepetitionType.REPEATED)
            || name.equals("array")
            || name.equals(list.element().getName() + "_tuple");
    return twoLevels
        ? content(repeated, levels, depth)
        : field(repeated.children().get(0), levels, depth);
  }

  /** A map's fields go by position. One without values is a list of its keys. */
  private ParquetField pair(Node repeated, Levels levels, int depth) {
    return switch (repeated.children().size()) {
      case 1 -> field(repeated.children().get(0), levels, depth);
      case 2 -> struct(repeated, List.of("key", "value"), levels, depth);
      default -> new ParquetField.Unreadable(column, "maps that are not of keys and values");
    };
  }

  private ParquetField array(Levels levels, int depth, Supplier<ParquetField> element) {
    return nested(levels, depth, () -> List.of(element.get()), types -> Type.array(types.get(0)));
  }

  private ParquetField struct(Node node, List<String> names, Levels levels, int depth) {
    if (names.isEmpty() || names.size() > Limits.COLUMNS) {
      return new ParquetField.Unreadable(column, "structs of " + names.size() + " fields");
    }
    return nested(
        levels,
        depth,
        () -> node.children().stream().map(child -> field(child, levels, depth + 1)).toList(),
        types -> Type.struct(names, types));
  }

  /** The parts are looked at only within the limit of depth, which thus bounds the recursion. */
  private ParquetField nested(
      Levels levels,
      int depth,
      Supplier<List<ParquetField>> below,
      Function<List<Type>, Type> type) {
    if (depth == Limits.TYPE_DEPTH) {
      return new ParquetField.Unreadable(
          column, "lists and structs nested deeper than " + Limits.TYPE_DEPTH);
    }
    List<ParquetField.Typed> parts = new ArrayList<>();
    for (ParquetField part : below.get()) {
      if (!(part instanceof ParquetField.Typed typed)) {
        return part;
      }
      parts.add(typed);
    }
    return new ParquetField.Nested(
        column, type.apply(parts.stream().map(ParquetField.Typed::type).toList()), levels, parts);
  }
}
