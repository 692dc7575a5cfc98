package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.MetadataTable;
import io.ogive.session.SqlVocabulary;
import java.sql.DatabaseMetaData;

/** Lists the built-in functions, one row to a name. */
final class FunctionListings {
  private FunctionListings() {}

  /** They belong to no database or schema, which JDBC asks for with an empty string. */
  static MetadataTable functions(MetadataSearch search) {
    MetadataTable rows = new MetadataTable(ListingColumns.FUNCTIONS);
    if (!NamePattern.exact(search.catalog()).test("") || !search.schema().test("")) {
      return rows;
    }
    SqlVocabulary.descriptions()
        .forEach(
            (name, remark) -> {
              // The registry holds the operators too.
              if (Character.isLetter(name.charAt(0)) && search.name().test(name)) {
                rows.add()
                    .set("FUNCTION_NAME", name)
                    .set("REMARKS", remark)
                    .set("FUNCTION_TYPE", DatabaseMetaData.functionNoTable)
                    .set("SPECIFIC_NAME", name);
              }
            });
    return rows.sort("FUNCTION_NAME");
  }
}
