package io.ogive.optimizer.sql.binder.statement;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.optimizer.sql.ast.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Binds VACUUM. */
final class VacuumBinder {
  /** PostgreSQL's options for choices that do not arise here: every VACUUM is a full one. */
  private static final ImmutableSet<String> WITHOUT_EFFECT =
      ImmutableSet.of(
          "full",
          "freeze",
          "verbose",
          "disable_page_skipping",
          "skip_locked",
          "index_cleanup",
          "process_toast",
          "truncate",
          "parallel");

  private final Catalog catalog;

  VacuumBinder(Catalog catalog) {
    this.catalog = catalog;
  }

  Command bind(Statement.Vacuum vacuum) {
    boolean analyze = false;
    for (Map.Entry<String, String> option : vacuum.options().entrySet()) {
      String name = Ascii.toLowerCase(option.getKey());
      if (name.equals("analyze") || name.equals("analyse")) {
        analyze = isOn(option.getValue());
      } else if (!WITHOUT_EFFECT.contains(name)) {
        throw new OgiveException(ErrorCode.SYNTAX_ERROR, "VACUUM has no option " + name);
      }
    }
    List<Statement.Analyze> targets =
        vacuum.tables().isEmpty()
            ? List.of(new Statement.Analyze(null, List.of(), Map.of()))
            : vacuum.tables();
    Map<String, Map<Integer, HistogramChoice>> tables = new LinkedHashMap<>();
    for (Statement.Analyze target : targets) {
      if (!analyze && !target.columns().isEmpty()) {
        throw new OgiveException(
            ErrorCode.NOT_SUPPORTED, "VACUUM takes a list of columns only with ANALYZE");
      }
      tables.putAll(new HistogramBinder(catalog).analyze(target).tables());
    }
    return new Command.Vacuum(
        List.copyOf(tables.keySet()),
        analyze ? Optional.of(new Command.Analyze(tables)) : Optional.empty());
  }

  private static boolean isOn(String value) {
    return switch (Ascii.toLowerCase(value)) {
      case "true", "on", "1" -> true;
      case "false", "off", "0" -> false;
      default ->
          throw new OgiveException(
              ErrorCode.SYNTAX_ERROR, "the option ANALYZE must be true or false");
    };
  }
}
