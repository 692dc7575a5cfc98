package io.ogive.storage.index;

/** What has become of a table's rows since they were indexed. Their order is as it was. */
public interface RowIdRemap {
  /** The new id of a row that is deleted. */
  long GONE = -1;

  /** Whether any id in the closed range may now be another row's. */
  boolean touches(long lowestId, long highestId);

  long newId(long rowId);
}
