package io.ogive.optimizer.sql.binder;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import java.util.List;

/** Checks the database and the schema before the name of a table, a view or an index. */
public final class SchemaNames {
  private SchemaNames() {}

  /** The last part of {@code [[database.]schema.]table}, in whichever schema. */
  static Identifier unqualified(QualifiedName name) {
    List<Identifier> parts = name.parts();
    if (parts.size() > 3) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "the name has too many parts", name.position());
    }
    if (parts.size() == 3 && !parts.get(0).matches(InformationSchema.CATALOG)) {
      throw unknown("database", parts.get(0));
    }
    if (!name.isSimple()
        && !name.qualifier().last().matches(InformationSchema.PUBLIC)
        && !isInformation(name)) {
      throw unknown("schema", name.qualifier().last());
    }
    return name.last();
  }

  /** Likewise, for a statement that does more than query it. */
  public static Identifier target(QualifiedName name) {
    Identifier table = unqualified(name);
    if (isInformation(name)) {
      throw Positions.error(
          ErrorCode.NOT_PERMITTED,
          InformationSchema.NAME + " can only be queried",
          name.position());
    }
    return table;
  }

  public static boolean isInformation(QualifiedName name) {
    return !name.isSimple() && name.qualifier().last().matches(InformationSchema.NAME);
  }

  public static OgiveException unknownTable(Identifier name, Catalog catalog) {
    return Positions.error(
        ErrorCode.UNKNOWN_TABLE,
        "unknown table " + name.quoted() + NameSuggester.suggestTable(name.name(), catalog),
        name);
  }

  private static OgiveException unknown(String kind, Identifier name) {
    return Positions.error(ErrorCode.UNKNOWN_OBJECT, "unknown " + kind + " " + name.quoted(), name);
  }
}
