package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.MetadataTable;
import io.ogive.exec.aggregate.AggregateFunctions;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.registry.ScalarFunctions;
import io.ogive.exec.window.WindowFunctions;
import java.sql.DatabaseMetaData;
import java.util.HashMap;
import java.util.Map;

/** Lists the built-in functions, one row to a name. */
final class FunctionListings {
  private FunctionListings() {}

  /** They belong to no database or schema, which JDBC asks for with an empty string. */
  static MetadataTable functions(MetadataSearch search) {
    MetadataTable rows = new MetadataTable(ListingColumns.FUNCTIONS);
    if (!NamePattern.exact(search.catalog()).test("") || !search.schema().test("")) {
      return rows;
    }
    remarks()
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

  static Map<String, String> remarks() {
    Map<String, String> remarks = new HashMap<>();
    for (ScalarFunction form : new ScalarFunctions().subjects().values()) {
      form.names().forEach(name -> remarks.putIfAbsent(name, form.description()));
    }
    AggregateFunctions aggregates = new AggregateFunctions();
    aggregates.entries().forEach(entry -> remarks.put(entry.name(), entry.description()));
    WindowFunctions windows = new WindowFunctions();
    windows.entries().forEach(entry -> remarks.put(entry.name(), entry.description()));
    return remarks;
  }
}
