package io.ogive.optimizer.sql.binder.statement;

import com.google.common.primitives.Ints;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds ANALYZE and SHOW HISTOGRAM. */
final class HistogramBinder {
  private static final String KIND = "histogram";
  private static final String BUCKETS = "buckets";

  private final Catalog catalog;

  HistogramBinder(Catalog catalog) {
    this.catalog = catalog;
  }

  Command show(Statement.ShowHistogram show) {
    TableDefinition table = Targets.table(catalog, show.table());
    return new Command.ShowHistogram(table, ordinals(table, List.of(show.column())).get(0));
  }

  Command.Analyze analyze(Statement.Analyze analyze) {
    Map<String, Map<Integer, HistogramChoice>> tables = new LinkedHashMap<>();
    QualifiedName name = analyze.table();
    if (name == null) {
      catalog.tables().forEach(table -> tables.put(table.name(), choices(table)));
      return new Command.Analyze(tables);
    }
    TableDefinition table = Targets.table(catalog, name);
    List<Integer> ordinals = ordinals(table, analyze.columns());
    Map<Integer, HistogramChoice> choices = new HashMap<>(choices(table));
    if (!analyze.options().isEmpty()) {
      try {
        ordinals.forEach(
            ordinal ->
                choices.compute(
                    ordinal,
                    (key, earlier) ->
                        choose(
                            analyze.options(),
                            earlier != null
                                ? earlier.kind()
                                : HistogramKind.defaultFor(table.columns().get(ordinal).type()))));
      } catch (OgiveException refused) {
        throw refused.at(name.position());
      }
    }
    return new Command.Analyze(Map.of(table.name(), choices));
  }

  private Map<Integer, HistogramChoice> choices(TableDefinition table) {
    return catalog.statistics(table.name()).map(TableStatistics::choices).orElse(Map.of());
  }

  private static List<Integer> ordinals(TableDefinition table, List<Identifier> names) {
    return (names.isEmpty() ? table.columns() : Targets.columns(table, names))
        .stream().map(table.columns()::indexOf).toList();
  }

  /** Null stands for the default statistics. */
  private static @Nullable HistogramChoice choose(
      Map<String, String> options, HistogramKind present) {
    for (String option : options.keySet()) {
      if (!option.equals(KIND) && !option.equals(BUCKETS)) {
        throw invalid("ANALYZE takes the options histogram and buckets, not \"" + option + '"');
      }
    }
    String kind = options.get(KIND);
    String buckets = options.get(BUCKETS);
    if (kind != null && Names.match(kind, "default")) {
      if (buckets != null) {
        throw invalid("the default histogram takes no number of buckets");
      }
      return null;
    }
    return new HistogramChoice(
        kind != null ? HistogramKind.named(kind) : present,
        buckets == null ? HistogramChoice.DEFAULT_BUCKETS : bucketCount(buckets));
  }

  private static int bucketCount(String text) {
    Integer count = Ints.tryParse(text);
    if (count == null || count < 1 || count > HistogramChoice.MOST_BUCKETS) {
      throw invalid(
          "buckets must be a whole number from 1 to "
              + HistogramChoice.MOST_BUCKETS
              + ", not \""
              + text
              + '"');
    }
    return count;
  }

  private static OgiveException invalid(String problem) {
    return new OgiveException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
