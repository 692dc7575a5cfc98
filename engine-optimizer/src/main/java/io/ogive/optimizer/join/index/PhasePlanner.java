package io.ogive.optimizer.join.index;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Deals a filter's keys out to phases, hottest first, and chooses how many pages a phase covers.
 */
final class PhasePlanner {
  /** The reads jump as slices move between phases, so M is sought on a scale with this step. */
  private static final double SIZE_STEP = 1.3;

  private final List<Dimension> dimensions;
  private final List<Cell> cells;
  private final Workload workload;

  /** One join's key, and the pages to which it leads. */
  record Dimension(Expression key, KeySlices slices, InnerPages pages) {}

  /**
   * The outer rows that have one slice in each dimension.
   *
   * @param priority by which cells are taken
   */
  private record Cell(List<Integer> slices, double share, double priority) {}

  /**
   * What the phases are for.
   *
   * @param wantedShare of the result
   * @param plainReads the inner pages read for so many lookups, in batches of so many, unfiltered
   */
  record Workload(
      double outerRows, double outerPages, double wantedShare, DoubleBinaryOperator plainReads) {}

  /**
   * What it takes to reach some share of the result.
   *
   * @param passes over the outer input, the last perhaps in part
   */
  record Effort(double passes, double innerReads) {}

  /**
   * Phases, with the slices that each but the last has in every dimension.
   *
   * @param size M, the most pages that a phase covers unless one slice has more
   */
  record Schedule(List<JoinFilter.Phase> phases, List<List<BitSet>> slices, double size) {}

  private PhasePlanner(List<Dimension> dimensions, List<Cell> cells, Workload workload) {
    this.dimensions = dimensions;
    this.cells =
        cells.stream().sorted(Comparator.comparingDouble(Cell::priority).reversed()).toList();
    this.workload = workload;
  }

  /** For one join, from the histogram of its key. */
  static PhasePlanner of(Dimension dimension, RelationEstimate outer, Workload workload) {
    double[] heat = dimension.slices().heat(outer, dimension.key());
    List<Cell> cells = new ArrayList<>();
    for (int slice = 0; slice < heat.length; slice++) {
      if (heat[slice] > 0) {
        cells.add(
            new Cell(
                List.of(slice), heat[slice], heat[slice] / dimension.slices().get(slice).width()));
      }
    }
    return new PhasePlanner(List.of(dimension), cells, workload);
  }

  /**
   * For a chain of joins, from a sample of their keys. Most combinations are sampled once or twice,
   * so the share that independent keys would give a combination is added to its priority.
   */
  static PhasePlanner jointly(
      List<Dimension> dimensions, Map<List<Object>, Double> sample, Workload workload) {
    Map<List<Integer>, Double> shares = new LinkedHashMap<>();
    List<double[]> margins =
        dimensions.stream().map(each -> new double[each.slices().size()]).toList();
    sample.forEach(
        (keys, share) -> {
          List<Integer> slices =
              IntStream.range(0, keys.size())
                  .mapToObj(i -> dimensions.get(i).slices().indexOf(keys.get(i)))
                  .toList();
          if (!slices.contains(-1)) {
            shares.merge(slices, share, Double::sum);
            for (int i = 0; i < slices.size(); i++) {
              margins.get(i)[slices.get(i)] += share;
            }
          }
        });
    List<Cell> cells = new ArrayList<>();
    shares.forEach(
        (slices, share) -> {
          double independent = 1;
          double pages = 0;
          for (int i = 0; i < slices.size(); i++) {
            Dimension dimension = dimensions.get(i);
            independent *= margins.get(i)[slices.get(i)];
            pages += dimension.slices().get(slices.get(i)).width() * dimension.pages().total();
          }
          cells.add(new Cell(slices, share, (share + independent) / pages));
        });
    return new PhasePlanner(dimensions, cells, workload);
  }

  /** The schedule with phases of at most so many pages that reads least for the wanted rows. */
  Schedule best(double mostPages) {
    Schedule best = schedule(mostPages);
    double fewest = reads(best);
    for (double size = mostPages / SIZE_STEP; size >= strips(); size /= SIZE_STEP) {
      Schedule smaller = schedule(size);
      double reads = reads(smaller);
      if (reads < fewest) {
        best = smaller;
        fewest = reads;
      }
    }
    return best;
  }

  /** Phases go on while each saves more reads than its pass over the outer input costs. */
  Schedule schedule(double size) {
    double rows = workload.outerRows();
    double allPlainReads = workload.plainReads().applyAsDouble(rows, Batch.MAX_ROWS);
    List<JoinFilter.Phase> phases = new ArrayList<>();
    List<List<BitSet>> slices = new ArrayList<>();
    List<Cell> remaining = cells;
    double covered = 0;
    while (!remaining.isEmpty() && phases.size() < JoinFilter.MOST_PHASES - 1) {
      List<InnerPages.Footprint> taken = take(remaining, size);
      List<BitSet> chosen = taken.stream().map(InnerPages.Footprint::slices).toList();
      List<Cell> left = remaining.stream().filter(cell -> !isInside(cell, chosen)).toList();
      double share = share(remaining) - share(left);
      double pages = taken.stream().mapToDouble(InnerPages.Footprint::pages).sum();
      boolean pays = share * allPlainReads > pages + workload.outerPages();
      if (!phases.isEmpty() && (left.isEmpty() || !pays)) {
        break;
      }
      phases.add(new JoinFilter.Phase(share, pages));
      slices.add(chosen);
      covered += share;
      remaining = left;
    }
    double lastPages =
        take(remaining, Double.POSITIVE_INFINITY).stream()
            .mapToDouble(InnerPages.Footprint::pages)
            .sum();
    phases.add(new JoinFilter.Phase(Math.max(0, 1 - covered), lastPages));
    return new Schedule(List.copyOf(phases), List.copyOf(slices), size);
  }

  /** The first cells that fit, and at least one. */
  private List<InnerPages.Footprint> take(List<Cell> candidates, double size) {
    List<InnerPages.Footprint> taken =
        dimensions.stream().map(each -> each.pages().newFootprint()).toList();
    for (Cell cell : candidates) {
      double pages = 0;
      for (int i = 0; i < taken.size(); i++) {
        int slice = cell.slices().get(i);
        pages += taken.get(i).pagesWith(slice, dimensions.get(i).slices().get(slice));
      }
      if (pages > size && !taken.get(0).slices().isEmpty()) {
        break;
      }
      for (int i = 0; i < taken.size(); i++) {
        int slice = cell.slices().get(i);
        taken.get(i).add(slice, dimensions.get(i).slices().get(slice));
      }
    }
    return taken;
  }

  private static boolean isInside(Cell cell, List<BitSet> slices) {
    for (int i = 0; i < slices.size(); i++) {
      if (!slices.get(i).get(cell.slices().get(i))) {
        return false;
      }
    }
    return true;
  }

  private static double share(List<Cell> cells) {
    return cells.stream().mapToDouble(Cell::share).sum();
  }

  private int strips() {
    return dimensions.stream().mapToInt(each -> each.pages().strips()).sum();
  }

  /** The pages of both sides that are read for the wanted rows. */
  double reads(Schedule schedule) {
    Effort effort = effort(schedule, workload.wantedShare());
    return effort.innerReads() + effort.passes() * workload.outerPages();
  }

  /**
   * Sums the paper's formula (2) over the phases. For N lookups a phase of M pages that covers the
   * share h reads M (1 - exp(-cN / M)) inner pages, where c is the number of strips, and N / h
   * outer rows. Assumes that every outer row gives equally many result rows.
   */
  Effort effort(Schedule schedule, double wantedShare) {
    double passes = 0;
    double reads = 0;
    double wanted = wantedShare;
    for (JoinFilter.Phase phase : schedule.phases()) {
      if (wanted <= 0 && wantedShare < 1) {
        break;
      }
      double part = wantedShare >= 1 || wanted >= phase.share() ? 1 : wanted / phase.share();
      double lookups = part * phase.share() * workload.outerRows();
      passes += part;
      reads +=
          phase.pages() <= schedule.size()
              ? InnerPages.touched(phase.pages(), strips() * lookups)
              : workload
                  .plainReads()
                  .applyAsDouble(lookups, Math.max(1, phase.share() * Batch.MAX_ROWS));
      wanted -= phase.share();
    }
    return new Effort(passes, reads);
  }

  /** The schedule as a filter on the keys, which must be columns. */
  JoinFilter filter(Schedule schedule) {
    return new JoinFilter(
        IntStream.range(0, dimensions.size())
            .mapToObj(
                i ->
                    new JoinFilter.Dimension((Column) dimensions.get(i).key(), ranges(schedule, i)))
            .toList(),
        schedule.phases());
  }

  private List<JoinFilter.Range> ranges(Schedule schedule, int dimension) {
    KeySlices slices = dimensions.get(dimension).slices();
    Deque<JoinFilter.Range> ranges = new ArrayDeque<>();
    for (int slice = 0; slice < slices.size(); slice++) {
      int phases = 0;
      for (int phase = 0; phase < schedule.slices().size(); phase++) {
        phases |= schedule.slices().get(phase).get(dimension).get(slice) ? 1 << phase : 0;
      }
      JoinFilter.Range range =
          new JoinFilter.Range(slices.get(slice).low(), slices.get(slice).high(), phases);
      if (!ranges.isEmpty()
          && ranges.getLast().phases() == phases
          && ranges.getLast().adjoins(range)) {
        ranges.add(new JoinFilter.Range(ranges.removeLast().low(), range.high(), phases));
      } else if (phases != 0) {
        ranges.add(range);
      }
    }
    return List.copyOf(ranges);
  }
}
