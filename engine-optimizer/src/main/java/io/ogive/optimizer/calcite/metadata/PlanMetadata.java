package io.ogive.optimizer.calcite.metadata;

import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.cost.Costing;
import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.BuiltInMetadata.ColumnUniqueness;
import org.apache.calcite.rel.metadata.BuiltInMetadata.CumulativeCost;
import org.apache.calcite.rel.metadata.BuiltInMetadata.DistinctRowCount;
import org.apache.calcite.rel.metadata.BuiltInMetadata.Predicates;
import org.apache.calcite.rel.metadata.BuiltInMetadata.RowCount;
import org.apache.calcite.rel.metadata.BuiltInMetadata.Selectivity;
import org.apache.calcite.rel.metadata.BuiltInMetadata.UniqueKeys;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** Has a handler for each question that an audited rule asks, and answers others with "unknown". */
public final class PlanMetadata implements MetadataHandlerProvider {
  /** One proxy for every kind of handler, because each proxy class takes milliseconds to define. */
  private static final Object UNKNOWN =
      Proxy.newProxyInstance(
          BuiltInMetadata.class.getClassLoader(),
          Stream.of(BuiltInMetadata.class.getClasses())
              .flatMap(kind -> Stream.of(kind.getClasses()))
              .filter(MetadataHandler.class::isAssignableFrom)
              .toArray(Class<?>[]::new),
          (proxy, method, arguments) -> null);

  private final Estimates estimates;

  private PlanMetadata(Estimates estimates) {
    this.estimates = estimates;
  }

  /**
   * Makes these handlers the ones for the bridge's nodes, before it has made any.
   *
   * @param costing must take plans whose conditions have not been pushed down
   */
  public static Estimates install(Bridge bridge, Costing costing) {
    PlanMetadata metadata = new PlanMetadata(new Estimates(bridge, costing));
    bridge.cluster().setMetadataQuerySupplier(() -> new RelMetadataQuery(metadata));
    return metadata.estimates;
  }

  @Override
  public <H extends MetadataHandler<?>> H handler(Class<H> kind) {
    Object handler = UNKNOWN;
    if (kind == ColumnUniqueness.Handler.class) {
      handler =
          (ColumnUniqueness.Handler)
              (node, query, columns, ignoreNulls) -> Uniqueness.proves(node, columns, ignoreNulls);
    } else if (kind == UniqueKeys.Handler.class) {
      handler =
          (UniqueKeys.Handler) (node, query, ignoreNulls) -> Uniqueness.keys(node, ignoreNulls);
    } else if (kind == RowCount.Handler.class) {
      handler = (RowCount.Handler) (node, query) -> estimates.rows(node);
    } else if (kind == Selectivity.Handler.class) {
      handler =
          (Selectivity.Handler) (node, query, condition) -> estimates.selectivity(node, condition);
    } else if (kind == DistinctRowCount.Handler.class) {
      handler =
          (DistinctRowCount.Handler)
              (node, query, fields, condition) -> estimates.distinct(node, fields, condition);
    } else if (kind == Predicates.Handler.class) {
      handler = (Predicates.Handler) (node, query) -> estimates.predicates(node);
    } else if (kind == CumulativeCost.Handler.class) {
      handler = (CumulativeCost.Handler) (node, query) -> estimates.cost(node);
    }
    return kind.cast(handler);
  }
}
