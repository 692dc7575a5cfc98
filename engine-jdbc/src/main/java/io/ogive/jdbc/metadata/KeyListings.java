package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.InformationSchema.Member;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.catalog.TableDefinition;
import java.sql.DatabaseMetaData;
import java.util.List;

/** Lists keys and indexes. */
final class KeyListings {
  private KeyListings() {}

  static MetadataTable primaryKeys(Catalog catalog, MetadataSearch search) {
    MetadataTable rows = new MetadataTable(ListingColumns.PRIMARY_KEYS);
    for (Member member : tables(catalog, search)) {
      TableDefinition table = catalog.table(member.name()).orElseThrow();
      for (IndexDefinition key : primaryKey(table)) {
        int position = 0;
        for (String column : key.columnNames(table)) {
          TableListings.addAbout(member, rows)
              .set("COLUMN_NAME", column)
              .set("KEY_SEQ", ++position)
              .set("PK_NAME", key.name());
        }
      }
    }
    return rows.sort("COLUMN_NAME");
  }

  static MetadataTable indexes(Catalog catalog, MetadataSearch search, boolean onlyUnique) {
    MetadataTable rows = new MetadataTable(ListingColumns.INDEXES);
    for (Member member : tables(catalog, search)) {
      TableDefinition table = catalog.table(member.name()).orElseThrow();
      for (IndexDefinition index : table.indexes()) {
        if (onlyUnique && !index.isUnique()) {
          continue;
        }
        int position = 0;
        for (String column : index.columnNames(table)) {
          TableListings.addAbout(member, rows)
              .set("NON_UNIQUE", !index.isUnique())
              .set("INDEX_NAME", index.name())
              .set("TYPE", DatabaseMetaData.tableIndexOther)
              .set("ORDINAL_POSITION", ++position)
              .set("COLUMN_NAME", column)
              .set("ASC_OR_DESC", "A");
        }
      }
    }
    return rows.sort("NON_UNIQUE", "INDEX_NAME", "ORDINAL_POSITION");
  }

  /** The primary key serves for every scope, and holds no NULL. */
  static MetadataTable rowIdentifier(Catalog catalog, MetadataSearch search) {
    MetadataTable rows = new MetadataTable(ListingColumns.ROW_COLUMNS);
    for (Member member : tables(catalog, search)) {
      TableDefinition table = catalog.table(member.name()).orElseThrow();
      for (IndexDefinition key : primaryKey(table)) {
        for (ColumnDefinition column : table.columns()) {
          if (key.columnNames(table).stream().anyMatch(NamePattern.exact(column.name()))) {
            TypeListings.describe(
                column.type(),
                rows.add()
                    .set("SCOPE", DatabaseMetaData.bestRowSession)
                    .set("COLUMN_NAME", column.name())
                    .set("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo));
          }
        }
      }
    }
    return rows;
  }

  private static List<Member> tables(Catalog catalog, MetadataSearch search) {
    return search.members(catalog).stream().filter(Member::stored).toList();
  }

  private static List<IndexDefinition> primaryKey(TableDefinition table) {
    return table.indexes().stream()
        .filter(index -> index.kind() == IndexDefinition.Kind.PRIMARY_KEY)
        .toList();
  }
}
