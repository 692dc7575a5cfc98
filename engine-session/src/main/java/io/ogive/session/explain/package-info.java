/**
 * EXPLAIN: a plan, and what a run of it measured, as text, JSON or a page.
 *
 * <p>The page is HTML and SVG with no script. All of it goes through {@code Markup}, which escapes
 * every text and attribute. {@code TreeLayout} places an {@code OperatorCard} for each node, and
 * {@code PlanCharts} finds the stored columns behind it, whose statistics a {@code ColumnChart}
 * draws under a {@code FilterHighlight}.
 */
@NullMarked
package io.ogive.session.explain;

import org.jspecify.annotations.NullMarked;
