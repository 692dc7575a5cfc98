package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Optional;

/**
 * What a scan reads. The optimizer asks it what it holds and can do, and never what it is called.
 */
public interface TableSource {
  /** What a source makes of the columns and conditions that a scan gives it. */
  enum Pushdown {
    /** It reads every row whole. */
    NONE,
    /** It reads only the wanted columns, and may skip some rows that fail a condition. */
    SKIPPING,
    /** It reads only the wanted columns, and returns only the rows that meet the conditions. */
    EXACT
  }

  /** A part of a source that is read by itself, such as one file of many. */
  interface Split {
    TableSource source();

    /** The position in the part of each column of the whole. */
    List<Integer> ordinals();

    /** The type that the part has for a column of the whole. */
    default Type type(int column) {
      return source().columns().get(ordinals().get(column)).type();
    }
  }

  List<ColumnDefinition> columns();

  /** The rows in this state of the database; for a source outside it, perhaps an estimate. */
  long rowCount(Catalog catalog);

  Optional<TableStatistics> statistics(Catalog catalog);

  Pushdown pushdown();

  /** None if it is in one piece. Each piece is cut into morsels only when it is scanned. */
  default List<? extends Split> splits() {
    return List.of();
  }
}
