package io.ogive.optimizer.syntax;

import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.tree.Positions;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;

/** Checks and removes the database and the schema before the name of a table. */
final class QualifiedNames {
  private QualifiedNames() {}

  /** The last part of {@code [[database.]schema.]table}, in whichever schema. */
  static SqlIdentifier table(List<SqlIdentifier> parts) {
    if (parts.size() > 3) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "the name has too many parts", parts.get(0));
    }
    if (parts.size() == 3 && !Names.match(parts.get(0).getSimple(), InformationSchema.CATALOG)) {
      throw unknown("database", parts.get(0));
    }
    if (parts.size() > 1
        && !inSchema(parts, InformationSchema.PUBLIC)
        && !inSchema(parts, InformationSchema.NAME)) {
      throw unknown("schema", parts.get(parts.size() - 2));
    }
    return parts.get(parts.size() - 1);
  }

  /** Likewise, for a statement that does more than query the table. */
  static SqlIdentifier target(List<SqlIdentifier> parts) {
    SqlIdentifier table = table(parts);
    if (inSchema(parts, InformationSchema.NAME)) {
      throw Positions.error(
          ErrorCode.NOT_PERMITTED, InformationSchema.NAME + " can only be queried", parts.get(0));
    }
    return table;
  }

  /** A column, with no more than its table's name: no two tables in one FROM share that. */
  static SqlIdentifier column(List<SqlIdentifier> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : Tokens.qualified(table(parts.subList(0, last)), parts.get(last));
  }

  static boolean inSchema(List<SqlIdentifier> parts, String schema) {
    return parts.size() > 1 && Names.match(parts.get(parts.size() - 2).getSimple(), schema);
  }

  private static OgiveException unknown(String kind, SqlIdentifier name) {
    return Positions.error(
        ErrorCode.UNKNOWN_OBJECT, "unknown " + kind + " \"" + name.getSimple() + '"', name);
  }
}
