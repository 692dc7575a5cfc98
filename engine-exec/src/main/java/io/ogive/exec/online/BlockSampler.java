package io.ogive.exec.online;

import io.ogive.core.online.ValueProfile;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.SampledInput;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.SampleScanStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples the blocks of one table, through whatever is joined to its rows. */
public final class BlockSampler implements Sampler {
  /** A first step with fewer blocks than this could have no bounds. */
  private static final int FIRST_BLOCKS = 32;

  /** Enough that starting and awaiting the workers costs little beside a phase. */
  private static final int MOST_BLOCKS_PER_PHASE = 1024;

  /** The products of more aggregates' totals, up to the third order, cost more than they save. */
  private static final int MOST_JOINT_AGGREGATES = 6;

  /** The totals of a phase's blocks take about one part in so many of the operator's memory. */
  private static final int PHASE_MEMORY_SHARE = 8;

  private final SampleScanStage scan;
  private final Stage rows;
  private final SampledGroups groups;
  private final OperatorContext context;
  private final BlockMoments.Sample sample;
  private final List<BlockMoments> moments;
  private final Map<List<Integer>, JointMoments> joints = new HashMap<>();
  private final List<BlockTotals> workers = new ArrayList<>();

  /** What the totals of a block are expected to take: at first, as if each row were a group. */
  private long bytesPerBlock;

  public BlockSampler(SampledInput input, SampledGroups groups, OperatorContext context) {
    this.scan = input.scan();
    this.rows = input.rows();
    this.groups = groups;
    this.context = context;
    this.sample = new BlockMoments.Sample(scan.blocks(), scan.liveRows());
    this.moments =
        groups.statistics().stream()
            .map(each -> new BlockMoments(each.totals(), each.isSpread()))
            .toList();
    this.bytesPerBlock = (long) scan.blockRows() * moments.size() * 3 * Double.BYTES;
    groups.reservePerGroup(moments.stream().mapToInt(BlockMoments::bytesPerGroup).sum());
    List<EstimableAggregate> statistics = groups.statistics();
    for (List<Integer> aggregates : groups.combinations()) {
      if (aggregates.size() <= MOST_JOINT_AGGREGATES
          && aggregates.stream().map(statistics::get).noneMatch(EstimableAggregate::isSpread)) {
        JointMoments joint = new JointMoments(aggregates, statistics);
        joints.put(aggregates, joint);
        groups.reservePerGroup(joint.moments().bytesPerGroup());
      }
    }
  }

  @Override
  public boolean advance(double target) {
    int least = Math.min(FIRST_BLOCKS, (int) (ReportSchedule.LONGEST_STEP * scan.blocks()));
    int end = Math.max(Math.max(least, scan.blocksDrawn() + 1), (int) (target * scan.blocks()));
    while (scan.blocksDrawn() < end) {
      long affordable = context.memory().allowance() / PHASE_MEMORY_SHARE / bytesPerBlock;
      int before = scan.blocksDrawn();
      scan.setBlocksPerPhase(
          (int) Math.max(1, Math.min(affordable, Math.min(MOST_BLOCKS_PER_PHASE, end - before))));
      if (!rows.nextPhase()) {
        return false;
      }
      readPhase(scan.blocksDrawn() - before);
    }
    return scan.blocksDrawn() < scan.blocks() || rows.nextPhase();
  }

  private void readPhase(int blocks) {
    List<Operator> sources = context.newWorkers(rows);
    while (workers.size() < sources.size()) {
      workers.add(new BlockTotals(groups, workers.size(), context));
    }
    List<BlockTotals> active = workers.subList(0, sources.size());
    context.inParallel(
        active.size(), worker -> active.get(worker).read(sources.get(worker), blocks));
    for (int position = 0; position < blocks; position++) {
      int blockRows = scan.liveRows(position);
      sample.add(blockRows);
      for (BlockTotals worker : active) {
        worker.addTo(moments, joints.values(), position, blockRows);
      }
    }
    long used = active.stream().mapToLong(BlockTotals::usedBytes).sum();
    bytesPerBlock = 1 + Math.max(bytesPerBlock / 8, used / blocks);
  }

  @Override
  public double progress() {
    return (double) scan.blocksDrawn() / scan.blocks();
  }

  @Override
  public @Nullable EstimatedTotals totals(int group, int aggregate) {
    return moments.get(aggregate).holds(group)
        ? moments.get(aggregate).estimate(group, sample)
        : null;
  }

  @Override
  public @Nullable EstimatedTotals jointTotals(int group, List<Integer> aggregates) {
    JointMoments joint = joints.get(aggregates);
    return joint == null ? null : joint.moments().estimate(group, sample);
  }

  @Override
  public boolean isClustered() {
    return scan.isClustered();
  }

  @Override
  public List<ValueProfile.Range> newExtremes(ValueProfile.Source source) {
    return scan.newExtremes(source);
  }

  @Override
  public void close() {
    try (rows) {
      workers.forEach(BlockTotals::close);
    }
  }
}
