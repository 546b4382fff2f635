package dev.reslot.core.uncertainty;

import java.util.Arrays;

/**
 * The set in which job i takes {@code nominal[i] + share[i] * maxDelay[i]}, with shares from 0 to 1
 * that add up to at most {@code gamma}.
 */
public record Budget(double[] nominal, double[] maxDelay, double gamma) {
  /**
   * The budget's price π under non-negative weights by job: the harm of the best delay that does
   * not fit in whole. It minimises {@code gamma π + Σ max(0, maxDelay[i] weights[i] - π)}.
   */
  public double price(double[] weights) {
    int n = weights.length;
    if (gamma >= n) {
      return 0;
    }
    double[] harms = new double[n];
    Arrays.setAll(harms, job -> maxDelay[job] * weights[job]);
    Arrays.sort(harms);
    return Math.max(0, harms[n - 1 - (int) gamma]);
  }

  /** The scenario that costs most under weights by job: the most harmful delays first. */
  CostliestScenario costliest(double[] weights) {
    int n = weights.length;
    double price = price(weights);
    double[] durations = nominal.clone();
    double left = gamma;
    for (int job = 0; job < n; job++) {
      if (maxDelay[job] * weights[job] > price) {
        durations[job] += maxDelay[job];
        left--;
      }
    }
    double cost = 0;
    for (int job = 0; job < n; job++) {
      if (left > 0 && price > 0 && maxDelay[job] * weights[job] == price) {
        durations[job] += Math.min(1, left) * maxDelay[job];
        left--;
      }
      cost += durations[job] * weights[job];
    }
    double[] prices = new double[n];
    Arrays.fill(prices, price);
    return new CostliestScenario(cost, durations, prices);
  }

  /** The durations for shares by job, which are first shrunk to fit if they overshoot. */
  public double[] durations(double[] shares) {
    double[] durations = new double[nominal.length];
    Arrays.setAll(durations, job -> Math.max(0, Math.min(1, shares[job])));
    double used = Arrays.stream(durations).sum();
    double shrink = used > gamma ? gamma / used : 1;
    Arrays.setAll(durations, job -> nominal[job] + shrink * durations[job] * maxDelay[job]);
    return durations;
  }
}
