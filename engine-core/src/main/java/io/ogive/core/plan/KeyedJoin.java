package io.ogive.core.plan;

import io.ogive.core.join.JoinKey;
import java.util.List;

/** A join that finds its pairs through equal keys. */
public interface KeyedJoin {
  List<JoinKey> keys();
}
