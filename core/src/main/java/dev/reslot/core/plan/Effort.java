package dev.reslot.core.plan;

/**
 * How hard the adversary should try.
 *
 * @param initialPlan a swap plan to start from
 * @param maxRounds the most LPs to solve
 * @param cutoff the cost from which a schedule is of no interest
 */
public record Effort(SwapPlan initialPlan, int maxRounds, double cutoff) {
  /** From nothing to the exact answer. */
  public static final Effort FULL =
      new Effort(SwapPlan.NONE, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
}
