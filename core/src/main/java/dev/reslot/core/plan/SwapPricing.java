package dev.reslot.core.plan;

import dev.reslot.core.lp.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the swaps that save more than dual prices charge for them: the missing columns of the
 * swap-matching LP, and the violated rows of the adversary's. A swap of k and l is charged {@code
 * positionPrices[k] + positionPrices[l] + swapPrice}, the paper's α and γ.
 *
 * <p>It needs no table of pairs, and skips whole blocks of positions by their extremes.
 */
public final class SwapPricing {
  private static final int BLOCK = 32;

  private final double[] durations;
  private final double[] weights;
  private final double[] positionPrices;
  private final double swapPrice;
  private final double[] shortestInBlock;
  private final double[] cheapestInBlock;

  /** By position, the most that a swap with a later one saves beyond its charge, or 0. */
  private final double[] excess;

  /** All arrays are by position, and prices are 0 or more. */
  public SwapPricing(
      double[] durations, double[] weights, double[] positionPrices, double swapPrice) {
    this.durations = durations;
    this.weights = weights;
    this.positionPrices = positionPrices;
    this.swapPrice = swapPrice;
    shortestInBlock = blockMinima(durations);
    cheapestInBlock = blockMinima(positionPrices);
    excess = new double[durations.length];
    boolean[] noneTaken = new boolean[durations.length];
    for (int k = 0; k < durations.length; k++) {
      int l = bestPartner(k, noneTaken);
      excess[k] = l < 0 ? 0 : profit(k, l) - positionPrices[k] - swapPrice;
    }
  }

  private static double[] blockMinima(double[] values) {
    double[] minima = new double[(values.length + BLOCK - 1) / BLOCK];
    Arrays.fill(minima, Double.POSITIVE_INFINITY);
    for (int k = 0; k < values.length; k++) {
      minima[k / BLOCK] = Math.min(minima[k / BLOCK], values[k]);
    }
    return minima;
  }

  /** No {@code maxSwaps} disjoint swaps save more than this, whatever the prices. */
  public double savingBound(int maxSwaps) {
    double[] rising = excess.clone();
    Arrays.sort(rising);
    int from = Math.max(0, rising.length - maxSwaps);
    return Arrays.stream(positionPrices).sum()
        + maxSwaps * swapPrice
        + Arrays.stream(rising, from, rising.length).sum();
  }

  /**
   * Up to {@code limit} swaps that are charged too little, the worst first. No two share a later
   * position: otherwise nearly all would pick the same one, and an LP could use only one of them.
   */
  public List<Swap> undercharged(int limit) {
    int[] worstFirst =
        Schedule.byRising(Arrays.stream(excess).map(value -> -value).toArray()).toArray();
    boolean[] taken = new boolean[durations.length];
    var swaps = new ArrayList<Swap>();
    for (int k : worstFirst) {
      if (excess[k] == 0 || swaps.size() == limit) {
        break;
      }
      int l = bestPartner(k, taken);
      if (l >= 0) {
        taken[l] = true;
        swaps.add(new Swap(k, l));
      }
    }
    return swaps;
  }

  private double profit(int k, int l) {
    return (durations[k] - durations[l]) * (weights[k] - weights[l]) - positionPrices[l];
  }

  /** The later position whose swap with k is most undercharged, or -1. */
  private int bestPartner(int k, boolean[] taken) {
    double best = (positionPrices[k] + swapPrice) * (1 + Tolerance.ROUNDING);
    double shorter = durations[k] * (1 - Tolerance.ROUNDING);
    int partner = -1;
    for (int block = shortestInBlock.length - 1; block >= k / BLOCK; block--) {
      int last = Math.min(durations.length, (block + 1) * BLOCK) - 1;
      double atMost = (durations[k] - shortestInBlock[block]) * (weights[k] - weights[last]);
      if (shortestInBlock[block] >= shorter || atMost - cheapestInBlock[block] <= best) {
        continue;
      }
      for (int l = last; l > k && l >= block * BLOCK; l--) {
        double profit = profit(k, l);
        if (profit > best && !taken[l] && durations[l] < shorter) {
          best = profit;
          partner = l;
        }
      }
    }
    return partner;
  }
}
