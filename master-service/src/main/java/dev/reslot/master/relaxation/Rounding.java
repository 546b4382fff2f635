package dev.reslot.master.relaxation;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.plan.Swap;
import dev.reslot.core.plan.SwapPlan;
import dev.reslot.core.problem.Problem;
import dev.reslot.core.uncertainty.Budget;
import dev.reslot.master.relaxation.Column.Exchange;
import dev.reslot.master.relaxation.Column.Placement;
import dev.reslot.master.search.Reassignment;
import java.util.ArrayList;

/** Turns an optimum of the relaxation into plans. */
final class Rounding {
  private Rounding() {}

  /** How much of each class lies in each block. */
  static double[][] spread(Grid grid, PlacementLp.Optimum optimum) {
    double[][] spread = new double[grid.jobs().count()][grid.blocks().count()];
    optimum
        .amounts()
        .forEach(
            (column, amount) -> {
              if (column instanceof Placement placement) {
                spread[placement.job()][placement.block()] += amount;
              }
            });
    return spread;
  }

  /** On an exact grid, the schedule that agrees most with the optimum. */
  static Schedule nearest(Grid grid, PlacementLp.Optimum optimum, Schedule start, Stop stop) {
    double[][] spread = spread(grid, optimum);
    return Reassignment.improve(start, (job, k) -> -spread[job][k], stop);
  }

  /** On an exact grid, the optimum's swap plan. */
  static SwapPlan swaps(Problem problem, PlacementLp.Optimum optimum) {
    var parts = new ArrayList<SwapPlan.Part>();
    optimum
        .amounts()
        .forEach(
            (column, amount) -> {
              if (column instanceof Exchange exchange && exchange.earlier() < exchange.later()) {
                parts.add(
                    new SwapPlan.Part(new Swap(exchange.earlier(), exchange.later()), amount));
              }
            });
    return SwapPlan.fitted(parts, problem.size(), problem.maxSwaps());
  }

  /**
   * The best schedule if every job could trade weight at its block's prices. Unlike a fixed swap
   * plan, prices let a job count on swaps that suit it wherever it goes.
   */
  static Schedule byPrices(
      Grid grid, Budget budget, PlacementLp.Optimum optimum, Schedule start, Stop stop) {
    Problem problem = grid.problem();
    double[] weights = problem.weights();
    double lightest = weights[weights.length - 1];
    double price = optimum.price();
    BlockPrices prices = optimum.prices();
    return Reassignment.improve(
        start,
        (job, k) -> {
          double nominal = budget.nominal()[job];
          double delay = budget.maxDelay()[job];
          double own = weights[k];
          double cost =
              (1 + problem.nominalCostWeight()) * nominal * own + Math.max(0, delay * own - price);
          if (problem.maxSwaps() == 0) {
            return cost;
          }
          int block = grid.blocks().blockOf()[k];
          double kink =
              delay == 0 ? weights[0] : Math.max(lightest, Math.min(weights[0], price / delay));
          double cap = prices.cap()[block];
          double floor = prices.floor()[block];
          double shedding =
              Math.max(0, nominal + delay - cap) * Math.max(0, own - kink)
                  + Math.max(0, nominal - cap) * (Math.min(own, kink) - lightest);
          double taking =
              Math.max(0, floor - nominal) * Math.max(0, kink - own)
                  + Math.max(0, floor - nominal - delay) * (weights[0] - Math.max(own, kink));
          return cost - Math.max(shedding, taking);
        },
        stop);
  }
}
