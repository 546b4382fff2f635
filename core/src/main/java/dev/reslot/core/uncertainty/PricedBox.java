package dev.reslot.core.uncertainty;

import dev.reslot.core.plan.Schedule;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The max-min problem with the set's rows replaced by prices: among durations within the jobs' own
 * ranges, maximise the cost of the sorted order less what the delays are charged. O(n log n), with
 * no LP.
 *
 * <p>The sorted cost is the integral over levels t of the sum of the m smallest weights, where m
 * jobs last longer than t. So each level can choose its jobs alone: those whose nominal is above
 * it, and some of the cheapest to delay. The choices are nested, so one level's choice splits both
 * the jobs and the other levels in two. Not thread-safe.
 */
public final class PricedBox {
  /**
   * An optimum.
   *
   * @param durations by job; each is some job's shortest or longest duration, so ties are exact
   * @param shares by job, the part of its span that it uses
   * @param sortedCost the cost of the shortest-first order, before charges
   */
  public record Choice(double[] durations, double[] shares, double sortedCost) {
    /** The sorted cost less the charges at some prices. */
    public double profit(double[] prices) {
      double profit = sortedCost;
      for (int job = 0; job < shares.length; job++) {
        profit -= prices[job] * shares[job];
      }
      return profit;
    }
  }

  private final double[] nominal;
  private final double[] span;
  private final double[] longest;
  private final double[] weights;
  private final double[] levels;
  private final double[] rates;
  private final int[] scratch;
  private int[] cheapestFirst;

  public PricedBox(Polyhedron polyhedron, double[] weights) {
    int n = weights.length;
    this.nominal = polyhedron.nominal();
    this.span = polyhedron.span();
    this.weights = weights;
    longest = new double[n];
    Arrays.setAll(longest, job -> nominal[job] + span[job]);
    levels =
        DoubleStream.concat(Arrays.stream(nominal), Arrays.stream(longest))
            .map(level -> level + 0.0)
            .sorted()
            .distinct()
            .toArray();
    rates = new double[n];
    scratch = new int[n];
    cheapestFirst = Schedule.inputOrder(n).toArray();
  }

  /** The best durations when a job's whole span of delay costs {@code prices[job]}. */
  public Choice best(double[] prices) {
    int n = weights.length;
    Arrays.setAll(rates, job -> span[job] == 0 ? 0 : prices[job] / span[job]);
    if (!isCheapestFirst()) {
      cheapestFirst = Schedule.byRising(rates).toArray();
    }
    int[] jobs = cheapestFirst.clone();
    double[] durations = new double[n];
    split(jobs, 0, n, 0, levels.length - 1, durations);
    double[] shares = new double[n];
    Arrays.setAll(shares, job -> share(job, durations[job]));
    double sortedCost = 0;
    for (int k = 0; k < n; k++) {
      sortedCost += weights[k] * durations[jobs[k]];
    }
    return new Choice(durations, shares, sortedCost);
  }

  private double share(int job, double duration) {
    return duration == nominal[job] ? 0 : Math.min(1, (duration - nominal[job]) / span[job]);
  }

  /** Under one budget every price gives the same order, which saves the sort. */
  private boolean isCheapestFirst() {
    for (int i = 1; i < rates.length; i++) {
      if (rates[cheapestFirst[i - 1]] > rates[cheapestFirst[i]]) {
        return false;
      }
    }
    return true;
  }

  /** Gives the jobs at positions {@code [from, to)} levels from {@code low} to {@code high}. */
  private void split(int[] jobs, int from, int to, int low, int high, double[] durations) {
    if (from == to || low == high) {
      for (int k = from; k < to; k++) {
        durations[jobs[k]] = levels[low];
      }
      return;
    }
    int middle = (low + high) >>> 1;
    double level = levels[middle];
    int volunteers = volunteersAbove(level, jobs, from, to);
    int below = from;
    int above = 0;
    for (int k = from; k < to; k++) {
      int job = jobs[k];
      if (nominal[job] > level || (longest[job] > level && volunteers-- > 0)) {
        scratch[above++] = job;
      } else {
        jobs[below++] = job;
      }
    }
    System.arraycopy(scratch, 0, jobs, below, above);
    split(jobs, from, below, low, middle, durations);
    split(jobs, below, to, middle + 1, high, durations);
  }

  /** How many of the jobs that are free to pass a level should, cheapest first. */
  private int volunteersAbove(double level, int[] jobs, int from, int to) {
    int position = to;
    for (int k = from; k < to; k++) {
      if (nominal[jobs[k]] > level) {
        position--;
      }
    }
    int count = 0;
    int bestCount = 0;
    double sinceBest = 0;
    for (int k = from; k < to; k++) {
      int job = jobs[k];
      if (nominal[job] <= level && longest[job] > level) {
        count++;
        sinceBest += weights[--position] - rates[job];
        if (sinceBest > 0) {
          bestCount = count;
          sinceBest = 0;
        }
      }
    }
    return bestCount;
  }
}
