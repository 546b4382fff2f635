package dev.reslot.master.relaxation;

import dev.reslot.core.control.Stop;
import dev.reslot.core.lp.Tolerance;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.uncertainty.Budget;
import dev.reslot.master.relaxation.Column.Placement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a node's relaxation by column generation. */
final class NodeSolver {
  /** A node that must branch anyway is solved to this share of what its bound still lacks. */
  private static final double ACCURACY = 0.1;

  /** How many columns a node hands down, for each class and block. */
  private static final int HEIRLOOMS = 6;

  /**
   * What a node's LP showed.
   *
   * @param bound none of the node's plans costs less
   * @param optimum null if the node has no plans, or no LP was solved
   * @param seeds columns for the node's children
   */
  record Outcome(double bound, PlacementLp.@Nullable Optimum optimum, List<Column> seeds) {}

  private final Grid grid;
  private final Budget budget;
  private final Node node;
  private final Windows.Limits limits;

  NodeSolver(Grid grid, Budget budget, Node node) {
    this.grid = grid;
    this.budget = budget;
    this.node = node;
    limits = node.windows().limits(grid.jobs().count(), grid.blocks().count());
  }

  /**
   * Generates columns until the bound reaches {@code target} or clearly cannot.
   *
   * @param incumbent a good schedule, whose columns start the LP
   */
  Outcome solve(Schedule incumbent, double target, Stop stop) {
    Optional<Schedule> feasible = grid.exact() ? limits.anySchedule() : Optional.of(incumbent);
    if (feasible.isEmpty()) {
      return new Outcome(Double.POSITIVE_INFINITY, null, List.of());
    }
    try (var lp = new PlacementLp(grid, node.range())) {
      node.cuts().forEach(lp::add);
      node.seeds().forEach(column -> add(lp, column));
      addSchedule(lp, incumbent);
      addSchedule(lp, feasible.get());
      return generateColumns(lp, target, stop);
    }
  }

  /** Adds a column as far as the node allows it. */
  private void add(PlacementLp lp, Column column) {
    if (!(column instanceof Placement placement)) {
      lp.add(column);
    } else if (limits.allow(placement.job(), placement.block())) {
      lp.add(placement.within(node.range()));
    }
  }

  /** Adds columns that mix to a schedule without swaps, at any price. */
  private void addSchedule(PlacementLp lp, Schedule schedule) {
    PositionBlocks blocks = grid.blocks();
    for (int k = 0; k < schedule.size(); k++) {
      int job = grid.jobs().classOf()[schedule.jobAt(k)];
      int block = blocks.blockOf()[k];
      for (double own : new double[] {blocks.lightest()[block], blocks.heaviest()[block]}) {
        add(lp, new Placement(job, block, own, own, node.range().low()));
        add(lp, new Placement(job, block, own, own, node.range().high()));
      }
    }
  }

  private Outcome generateColumns(PlacementLp lp, double target, Stop stop) {
    double bound = node.bound();
    double margin = Tolerance.ROUNDING * target / grid.problem().size();
    while (true) {
      Optional<PlacementLp.Optimum> solved = lp.solve(stop);
      if (solved.isEmpty()) {
        return new Outcome(bound, null, List.of());
      }
      PlacementLp.Optimum optimum = solved.get();
      var pricing = new Pricing(grid, node.range(), limits, optimum);
      if (grid.exact()) {
        bound = Math.max(bound, pricing.bound());
      }
      double unsettled = optimum.value() - pricing.bound();
      boolean enough =
          bound >= target
              || ((optimum.value() < target || !grid.exact())
                  && unsettled <= ACCURACY * Math.abs(target - optimum.value()));
      boolean added = false;
      for (Column column : enough ? List.<Column>of() : pricing.improvingColumns(margin)) {
        added |= lp.add(column);
      }
      if (!added && grid.exact() && bound < target) {
        for (ReachCut cut : ReachCut.violated(grid, optimum.amounts())) {
          added |= lp.add(cut);
        }
      }
      if (!added) {
        if (!grid.exact()) {
          bound =
              Math.max(
                  bound, LagrangianBound.forRealJobs(grid, budget, node.range(), optimum.prices()));
        }
        return new Outcome(bound, optimum, cheapest(optimum, pricing));
      }
    }
  }

  private List<Column> cheapest(PlacementLp.Optimum optimum, Pricing pricing) {
    record Priced(Column column, double cost) {}
    return optimum.amounts().keySet().stream()
        .map(column -> new Priced(column, pricing.reducedCost(column)))
        .sorted(Comparator.comparingDouble(Priced::cost))
        .limit((long) HEIRLOOMS * (grid.jobs().count() + grid.blocks().count()))
        .map(Priced::column)
        .toList();
  }
}
