package dev.reslot.core.plan;

/** Two positions whose jobs trade places, {@code first < second}. */
public record Swap(int first, int second) {
  /** How much the swap lowers the cost, given durations and weights by position. */
  public double saving(double[] durations, double[] weights) {
    return (durations[first] - durations[second]) * (weights[first] - weights[second]);
  }
}
