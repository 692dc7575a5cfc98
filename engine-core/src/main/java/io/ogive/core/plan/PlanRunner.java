package io.ogive.core.plan;

import io.ogive.core.error.OgiveException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a query for the binder, on the state of the catalog that is being planned for. */
public interface PlanRunner {
  /** For planning without a database. */
  PlanRunner NONE =
      plan -> {
        throw OgiveException.notSupported("reading rows while planning without a database");
      };

  /** All of the plan's rows, as boxed values. */
  List<List<@Nullable Object>> rows(PlanNode plan);
}
