package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.InformationSchema.Member;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The objects that a call asks about. */
record MetadataSearch(@Nullable String catalog, Predicate<String> schema, Predicate<String> name) {
  static MetadataSearch like(
      @Nullable String catalog, @Nullable String schema, @Nullable String name) {
    return new MetadataSearch(catalog, NamePattern.like(schema), NamePattern.like(name));
  }

  static MetadataSearch exact(
      @Nullable String catalog, @Nullable String schema, @Nullable String name) {
    return new MetadataSearch(catalog, NamePattern.exact(schema), NamePattern.exact(name));
  }

  boolean covers(String schemaName) {
    return NamePattern.exact(catalog).test(InformationSchema.CATALOG) && schema.test(schemaName);
  }

  List<Member> members(Catalog state) {
    return InformationSchema.members(state).stream()
        .filter(member -> covers(member.schema()) && name.test(member.name()))
        .toList();
  }
}
