package io.ogive.exec.pipeline;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.exec.memory.QueryMemory;
import io.ogive.storage.spill.SpillSpace;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** One run of one statement. Whatever its operators still hold goes when it is closed. */
public final class QueryContext implements AutoCloseable {
  private final SharedResources resources;
  private final Settings settings;
  private final Cancellation cancellation;
  private final QueryProfile profile;
  private final ExpressionCompiler compiler;
  private final QueryMemory memory;
  private final SpillSpace spillSpace;
  private final Set<OperatorContext> open = ConcurrentHashMap.newKeySet();

  public QueryContext(
      SharedResources resources,
      Settings settings,
      Cancellation cancellation,
      QueryProfile profile) {
    this.resources = resources;
    this.settings = settings;
    this.cancellation = cancellation;
    this.profile = profile;
    SplittableRandom random =
        settings.isSet(Settings.RANDOM_SEED)
            ? new SplittableRandom(settings.get(Settings.RANDOM_SEED))
            : new SplittableRandom();
    this.compiler = resources.compiler().within(new Environment(random, cancellation::check));
    this.memory = new QueryMemory(resources.memory());
    this.spillSpace = resources.spills().newSpace(settings.get(Settings.TEMP_FILE_LIMIT));
  }

  /** The context for one run of a node. */
  public OperatorContext newOperator(PlanNode node, Bindings bindings) {
    return newOperator(node.operation().name(), profile.metrics(node), bindings);
  }

  /** The context for work that belongs to no node, such as delivering or storing the result. */
  public OperatorContext newOperator(String name) {
    return newOperator(name, new OperatorMetrics(profile.timed()), Bindings.NONE);
  }

  private OperatorContext newOperator(String name, OperatorMetrics metrics, Bindings bindings) {
    OperatorContext context = new OperatorContext(this, memory.newAccount(name), metrics, bindings);
    open.add(context);
    return context;
  }

  public QueryProfile profile() {
    return profile;
  }

  SharedResources resources() {
    return resources;
  }

  ExpressionCompiler compiler() {
    return compiler;
  }

  SpillSpace spillSpace() {
    return spillSpace;
  }

  Settings settings() {
    return settings;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  void forget(OperatorContext context) {
    open.remove(context);
  }

  @Override
  public void close() {
    open.forEach(OperatorContext::close);
    spillSpace.close();
  }
}
