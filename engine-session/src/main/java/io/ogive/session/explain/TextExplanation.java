package io.ogive.session.explain;

import static io.ogive.session.explain.PlanNumbers.count;
import static io.ogive.session.explain.PlanNumbers.millis;

import com.google.common.base.CharMatcher;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.OperatorMetrics;
import org.jspecify.annotations.Nullable;

/** Draws a plan as an indented tree: a line per operator, and its details beneath. */
final class TextExplanation {
  private final Explanation explanation;
  private final StringBuilder text = new StringBuilder();

  TextExplanation(Explanation explanation) {
    this.explanation = explanation;
  }

  String render() {
    draw(explanation.plan(), "", "");
    explanation.rewriteLines().forEach(this::line);
    text.append("Planning: ").append(millis(explanation.planningMillis()));
    Explanation.Run run = explanation.run();
    if (run != null) {
      text.append("\nExecution: ").append(millis(run.millis()));
    }
    return text.toString();
  }

  private void draw(PlanNode node, String branch, String indent) {
    OperatorMetrics metrics = explanation.metrics(node);
    line(branch + node.operation().name() + "  " + summary(node.estimate(), metrics));
    String margin = indent + (node.inputs().isEmpty() ? "  " : "│ ");
    OperatorNote.on(node, explanation).forEach(note -> line(margin + note));
    for (int i = 0; i < node.inputs().size(); i++) {
      boolean last = i == node.inputs().size() - 1;
      draw(node.input(i), indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    }
  }

  private static String summary(Estimate estimate, @Nullable OperatorMetrics metrics) {
    String rows = "estimated " + count(estimate.rows()) + " rows";
    return metrics == null
        ? "("
            + rows
            + ", cost "
            + count(estimate.startupCost())
            + " to "
            + count(estimate.totalCost())
            + ")"
        : "("
            + rows
            + ", actual "
            + count(metrics.rows())
            + (metrics.runs() > 1 ? " in " + count(metrics.runs()) + " runs" : "")
            + ", "
            + millis(metrics.nanos() / 1e6)
            + ")";
  }

  /** A line break in a name or literal must not pass for a line of the plan. */
  private void line(String content) {
    text.append(CharMatcher.anyOf("\r\n").replaceFrom(content, ' ')).append('\n');
  }
}
