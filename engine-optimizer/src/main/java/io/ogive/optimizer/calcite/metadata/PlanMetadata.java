package io.ogive.optimizer.calcite.metadata;

import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;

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

  @Override
  public <H extends MetadataHandler<?>> H handler(Class<H> kind) {
    Object handler = UNKNOWN;
    if (kind == BuiltInMetadata.ColumnUniqueness.Handler.class) {
      handler =
          (BuiltInMetadata.ColumnUniqueness.Handler)
              (node, query, columns, ignoreNulls) -> Uniqueness.proves(node, columns, ignoreNulls);
    }
    return kind.cast(handler);
  }
}
