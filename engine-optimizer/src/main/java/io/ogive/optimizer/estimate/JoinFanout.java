package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import java.util.Arrays;
import java.util.List;

/**
 * What a join does to the rows of one side: each counts as often as its key and the other side's
 * frequencies say.
 *
 * @param key the join's columns on the side that is weighed
 */
record JoinFanout(List<Column> key, KeyFrequencies other, JoinFanout.Effect effect) {
  /** How often a row appears in the result. */
  enum Effect {
    /** Once per match. */
    INNER,
    /** Once per match, and once if it has none. */
    OUTER,
    /** Once if it has a match. */
    SEMI,
    /** Once if it has none. */
    ANTI;

    double apply(double matches, double presence) {
      return switch (this) {
        case INNER -> matches;
        case OUTER -> matches + 1 - presence;
        case SEMI -> presence;
        case ANTI -> 1 - presence;
      };
    }
  }

  /** How often a row appears, for each listed key, for a key of the rest and for NULL. */
  static final class Multipliers {
    private final double[] listed;
    private final double rest;
    private final double ofNull;

    private Multipliers(double[] listed, double rest, double ofNull) {
      this.listed = listed;
      this.rest = rest;
      this.ofNull = ofNull;
    }

    double[] listed() {
      return listed;
    }

    double ofNull() {
      return ofNull;
    }

    /** Over all rows of the side that is weighed. */
    double mean(KeyFrequencies own) {
      double total = own.rest().keys() * own.rest().rows() * rest + own.nullRows() * ofNull;
      for (int key = 0; key < listed.length; key++) {
        total += own.rows()[key] * listed[key];
      }
      return total / own.totalRows();
    }
  }

  JoinFanout withKey(List<Column> columns) {
    return new JoinFanout(columns, other, effect);
  }

  Multipliers multipliers(KeyFrequencies own) {
    KeyMatch match = own.match(other);
    double[] listed = match.partnerRows();
    if (effect == Effect.INNER) {
      return new Multipliers(listed, match.restPartnerRows(), 0);
    }
    double[] presence = match.partnerPresence();
    Arrays.setAll(listed, index -> effect.apply(listed[index], presence[index]));
    return new Multipliers(
        listed,
        effect.apply(match.restPartnerRows(), match.restPartnerPresence()),
        effect.apply(0, 0));
  }

  /** The key's frequencies after the join, from those before it. */
  KeyFrequencies applyTo(KeyFrequencies own) {
    if (effect == Effect.INNER) {
      return own.match(other).product();
    }
    Multipliers multipliers = multipliers(own);
    double[] rows = new double[multipliers.listed.length];
    double[] presence = new double[rows.length];
    for (int index = 0; index < rows.length; index++) {
      rows[index] = own.rows()[index] * multipliers.listed[index];
      presence[index] = own.presence()[index] * KeyFrequencies.atMostOne(multipliers.listed[index]);
    }
    KeyFrequencies.Rest before = own.rest();
    KeyFrequencies.Rest rest =
        new KeyFrequencies.Rest(
            before.keys(),
            before.rows() * multipliers.rest,
            before.unfiltered(),
            before.presence() * Math.min(1, multipliers.rest));
    return new KeyFrequencies(
        own.codes(),
        rows,
        own.unfiltered(),
        presence,
        rest,
        own.nullRows() * multipliers.ofNull,
        own.coverage().weighedBy(other.coverage()));
  }
}
