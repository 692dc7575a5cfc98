package io.ogive.jdbc.parameter;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.escape.NativeSql;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.PreparedPlan;
import io.ogive.session.Session;
import io.ogive.session.parameter.PreparedPlans;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class PreparedPlansTest {
  private static PreparedPlan planFor(PreparedPlans plans, Object value) {
    return plans.bind(new Literal[] {JavaLiterals.of(value)}).plan();
  }

  @Test
  void plansAgainOnlyForAValueThatDoesNotFit() {
    try (Session session = Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS)) {
      PreparedPlans plans =
          new PreparedPlans(
              session, NativeSql.of("SELECT i FROM (VALUES (1), (2)) AS t(i) WHERE i < ?"));
      for (Object fitting : List.of(1, 2L, new BigDecimal("3.00"), "4")) {
        assertThat(planFor(plans, fitting)).isSameAs(plans.general());
      }
      assertThat(planFor(plans, 1.5)).isNotSameAs(plans.general()).isSameAs(planFor(plans, 2.5));
    }
  }
}
