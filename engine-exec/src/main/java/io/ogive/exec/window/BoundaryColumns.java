package io.ogive.exec.window;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.Window;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.sort.KeyChangeFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to sorted rows what is known of each from the rows before it. */
final class BoundaryColumns extends StreamingOperator {
  // A plan's columns have no negative ids.
  /** The position of the first row of the partition. */
  static final Column PARTITION_START = new Column(-1, "partition start", Type.BIGINT);

  /** The position of the first peer: the first row of the partition with the same sort keys. */
  static final Column PEER_START = new Column(-2, "peer start", Type.BIGINT);

  /** The number of the row's group of peers in its partition, from 1. */
  static final Column PEER_GROUP = new Column(-3, "peer group", Type.BIGINT);

  private final KeyChangeFinder partitions;
  private final KeyChangeFinder peers;
  private final List<Column> columns;
  private long[] partitionStarts = {};
  private long[] peerStarts = {};
  private long[] peerGroups = {};
  private long position;
  private long partitionStart;
  private long peerStart;
  private long peerGroup;

  BoundaryColumns(Operator sorted, List<Column> layout, Window window) {
    super(sorted);
    this.partitions = new KeyChangeFinder(window.partition(), layout);
    this.peers = new KeyChangeFinder(window.order().stream().map(SortKey::column).toList(), layout);
    this.columns =
        Stream.concat(layout.stream(), Stream.of(PARTITION_START, PEER_START, PEER_GROUP)).toList();
  }

  List<Column> columns() {
    return columns;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    boolean[] newPartition = partitions.starts(batch);
    boolean[] newKey = peers.starts(batch);
    if (peerGroups.length < batch.size()) {
      partitionStarts = new long[batch.size()];
      peerStarts = new long[batch.size()];
      peerGroups = new long[batch.size()];
    }
    for (int row = 0; row < batch.size(); row++, position++) {
      if (newPartition[row]) {
        partitionStart = position;
        peerGroup = 0;
      }
      if (newPartition[row] || newKey[row]) {
        peerStart = position;
        peerGroup++;
      }
      partitionStarts[row] = partitionStart;
      peerStarts[row] = peerStart;
      peerGroups[row] = peerGroup;
    }
    List<Vector> vectors = new ArrayList<>(batch.columns());
    vectors.add(new LongVector(partitionStarts, null));
    vectors.add(new LongVector(peerStarts, null));
    vectors.add(new LongVector(peerGroups, null));
    return new Batch(vectors, batch.size());
  }
}
