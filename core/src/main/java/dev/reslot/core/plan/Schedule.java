package dev.reslot.core.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order of the jobs. Immutable, and equal to any other with the same order. */
public final class Schedule {
  private final int[] jobs;

  private Schedule(int[] jobs) {
    this.jobs = jobs;
  }

  /** From a permutation of the job indices, first job first. */
  public static Schedule of(int... jobs) {
    return new Schedule(jobs.clone());
  }

  public static Schedule inputOrder(int jobCount) {
    return new Schedule(IntStream.range(0, jobCount).toArray());
  }

  /** The jobs sorted by a comparison of their indices; ties stay in input order. */
  public static Schedule sorted(int jobCount, Comparator<Integer> order) {
    return new Schedule(
        IntStream.range(0, jobCount).boxed().sorted(order).mapToInt(Integer::intValue).toArray());
  }

  /** The jobs by rising key; ties stay in input order. */
  public static Schedule byRising(double[] keys) {
    // Adding 0 turns -0.0 into 0.0, which would otherwise sort apart.
    return sorted(keys.length, Comparator.comparingDouble(job -> keys[job] + 0.0));
  }

  public int size() {
    return jobs.length;
  }

  public int jobAt(int position) {
    return jobs[position];
  }

  public int[] toArray() {
    return jobs.clone();
  }

  /** Rearranges values by job into values by position. */
  public double[] byPosition(double[] byJob) {
    double[] byPosition = new double[jobs.length];
    Arrays.setAll(byPosition, k -> byJob[jobs[k]]);
    return byPosition;
  }

  /** Rearranges values by position into values by job. */
  public double[] byJob(double[] byPosition) {
    double[] byJob = new double[jobs.length];
    for (int k = 0; k < jobs.length; k++) {
      byJob[jobs[k]] = byPosition[k];
    }
    return byJob;
  }

  /** The order after disjoint swaps. */
  public Schedule after(List<Swap> swaps) {
    int[] swapped = jobs.clone();
    for (Swap swap : swaps) {
      swapped[swap.first()] = jobs[swap.second()];
      swapped[swap.second()] = jobs[swap.first()];
    }
    return new Schedule(swapped);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule schedule && Arrays.equals(jobs, schedule.jobs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(jobs);
  }

  @Override
  public String toString() {
    return Arrays.toString(jobs);
  }
}
