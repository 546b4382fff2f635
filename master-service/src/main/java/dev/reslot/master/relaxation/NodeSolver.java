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
   * @param lostToRange what the width of its price range cost the bound, beyond what the LP shows
   * @param optimum null if the node has no plans, or no LP was solved
   * @param seeds columns for the node's children
   */
  record Outcome(double bound, double lostToRange, @Nullable Optimum optimum, List<Column> seeds) {}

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
      return new Outcome(Double.POSITIVE_INFINITY, 0, null, List.of());
    }
    try (var lp = new PlacementLp(grid, node.range())) {
      node.cuts().forEach(lp::add);
      node.seeds().forEach(column -> add(lp, column));
      addSchedule(lp, incumbent);
      addSchedule(lp, feasible.get());
      return generate(lp, target, stop);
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

  private Outcome generate(PlacementLp lp, double target, Stop stop) {
    double bound = node.bound();
    Optional<Optimum> solved = lp.solve(stop);
    while (solved.isPresent()) {
      Optimum optimum = solved.get();
      var pricing = new Pricing(grid, node.range(), limits, optimum);
      bound = grid.exact() ? Math.max(bound, pricing.bound()) : bound;
      boolean grown =
          bound < target && (addColumns(lp, optimum, pricing, target) || addCuts(lp, optimum));
      solved = grown ? lp.solve(stop) : Optional.empty();
      // If the larger LP fails, this optimum is still good enough to bound and branch by.
      if (solved.isEmpty()) {
        return conclude(bound, optimum, pricing, stop);
      }
    }
    return new Outcome(bound, 0, null, List.of());
  }

  private boolean addColumns(PlacementLp lp, Optimum optimum, Pricing pricing, double target) {
    boolean mayPrune = grid.exact() && optimum.value() >= target;
    double unsettled = optimum.value() - pricing.bound();
    if (!mayPrune && unsettled <= ACCURACY * Math.abs(target - optimum.value())) {
      return false;
    }
    boolean added = false;
    double margin = Tolerance.ROUNDING * target / grid.problem().size();
    for (Column column : pricing.improvingColumns(margin)) {
      added |= lp.add(column);
    }
    return added;
  }

  private boolean addCuts(PlacementLp lp, Optimum optimum) {
    boolean added = false;
    if (grid.exact()) {
      for (ReachCut cut : ReachCut.violated(grid, optimum.amounts())) {
        added |= lp.add(cut);
      }
    }
    return added;
  }

  private Outcome conclude(double bound, Optimum optimum, Pricing pricing, Stop stop) {
    List<Column> seeds = cheapest(optimum, pricing);
    if (grid.exact()) {
      return new Outcome(bound, 0, optimum, seeds);
    }
    LagrangianBound.Real real =
        LagrangianBound.forRealJobs(
            grid, budget, node.range(), optimum.prices(), optimum.price(), stop);
    return new Outcome(Math.max(bound, real.bound()), real.lostToRange(), optimum, seeds);
  }

  private List<Column> cheapest(Optimum optimum, Pricing pricing) {
    record Priced(Column column, double cost) {}
    return optimum.amounts().keySet().stream()
        .map(column -> new Priced(column, pricing.reducedCost(column)))
        .sorted(Comparator.comparingDouble(Priced::cost))
        .limit((long) HEIRLOOMS * (grid.jobs().count() + grid.blocks().count()))
        .map(Priced::column)
        .toList();
  }
}
