package dev.reslot.incremental.matching;

import dev.reslot.core.control.Stop;
import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Solution;
import dev.reslot.core.lp.Sum;
import dev.reslot.core.lp.Tolerance;
import dev.reslot.core.plan.Swap;
import dev.reslot.core.plan.SwapPricing;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The swap-matching LP over the swaps added so far. A position gets its row when it is used. */
final class MatchingLp implements AutoCloseable {
  /**
   * An optimal vertex.
   *
   * @param mostUsedFirst all columns, in the order in which to round them
   */
  record Vertex(List<Swap> mostUsedFirst, SwapPricing pricing) {}

  private final Model model = Model.linear();
  private final double[] durations;
  private final double[] weights;
  private final double unit;
  private final int cardinalityRow;
  private final Map<Integer, Integer> positionRows = new HashMap<>();
  private final Map<Swap, Integer> columns = new LinkedHashMap<>();

  MatchingLp(double[] durations, double[] weights, int maxSwaps, double largestSaving) {
    this.durations = durations;
    this.weights = weights;
    unit = Tolerance.fineUnitFor(largestSaving);
    cardinalityRow = model.atMost(new Sum(), maxSwaps);
    model.maximize(new Sum());
  }

  /** Adds the swaps that are new, and says whether there were any. */
  boolean addColumns(List<Swap> swaps) {
    int before = columns.size();
    swaps.forEach(swap -> columns.computeIfAbsent(swap, this::column));
    return columns.size() > before;
  }

  private int column(Swap swap) {
    int column = model.variable(0, Model.INFINITY);
    model.setCost(column, swap.saving(durations, weights) / unit);
    model.setCoefficient(cardinalityRow, column, 1);
    for (int position : new int[] {swap.first(), swap.second()}) {
      int row = positionRows.computeIfAbsent(position, unused -> model.atMost(new Sum(), 1));
      model.setCoefficient(row, column, 1);
    }
    return column;
  }

  /** Empty if the stop came first. */
  Optional<Vertex> solve(Stop stop) {
    Solution solution = model.solve(stop);
    if (!solution.isOptimal()) {
      return Optional.empty();
    }
    double[] prices = new double[durations.length];
    positionRows.forEach((k, row) -> prices[k] = Math.max(0, unit * solution.dual(row)));
    double swapPrice = Math.max(0, unit * solution.dual(cardinalityRow));
    // Short of the optimum a vertex can hold halves. Those go by their saving.
    Comparator<Map.Entry<Swap, Integer>> byUse =
        Comparator.comparingDouble(column -> Math.rint(2 * solution.value(column.getValue())));
    List<Swap> mostUsedFirst =
        columns.entrySet().stream()
            .sorted(
                byUse
                    .thenComparingDouble(column -> column.getKey().saving(durations, weights))
                    .reversed())
            .map(Map.Entry::getKey)
            .toList();
    return Optional.of(
        new Vertex(mostUsedFirst, new SwapPricing(durations, weights, prices, swapPrice)));
  }

  @Override
  public void close() {
    model.close();
  }
}
