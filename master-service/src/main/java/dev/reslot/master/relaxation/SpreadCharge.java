package dev.reslot.master.relaxation;

import java.util.Arrays;

/**
 * A convex charge on a job's effective weight, linear between {@link WeightLevels}. Swaps average
 * weights, so the jobs are never charged more in all than the positions' own weights would be.
 */
final class SpreadCharge {
  private final WeightLevels levels;
  private final double[] values;

  /** The slope that ends at each level. */
  private final double[] slopes;

  /** The charge nearest to some values, which a solver leaves convex only within its tolerance. */
  SpreadCharge(WeightLevels levels, double[] nearlyConvex) {
    this.levels = levels;
    values = nearlyConvex.clone();
    slopes = new double[values.length];
    slopes[0] = Double.NEGATIVE_INFINITY;
    for (int level = 1; level < values.length; level++) {
      double step = levels.levels()[level] - levels.levels()[level - 1];
      slopes[level] = Math.max(slopes[level - 1], (values[level] - values[level - 1]) / step);
      values[level] = values[level - 1] + slopes[level] * step;
    }
  }

  /** This charge plus the price of a cut for each unit by which a weight passes its threshold. */
  SpreadCharge plus(double price, ReachCut cut) {
    double[] raised = new double[values.length];
    Arrays.setAll(raised, level -> values[level] + price * cut.excess(levels.levels()[level]));
    return new SpreadCharge(levels, raised);
  }

  double at(double weight) {
    int below = levels.below(weight);
    return below + 1 == values.length
        ? values[below]
        : values[below] + slopes[below + 1] * (weight - levels.levels()[below]);
  }

  /** The weight that minimises the charge less {@code slope} times the weight. */
  double weightAtSlope(double slope) {
    return levels.levels()[WeightLevels.lastAtMost(slopes, slope)];
  }

  /** What the positions that count for a level are charged. */
  double onSupply(int level) {
    return levels.supply()[level] * values[level];
  }
}
