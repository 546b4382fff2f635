package dev.reslot.core.problem;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.uncertainty.UncertaintySet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid scheduling problem: its uncertainty set is bounded and not empty. Immutable.
 *
 * <p>In the paper's symbols, {@code nominal} is p-hat, {@code maxDelay} is p-bar, {@code gamma} is
 * Γ and {@code maxSwaps} is Δ.
 */
public final class Problem {
  private final List<Job> jobs;
  private final JobIds ids;
  private final Uncertainty uncertainty;
  private final UncertaintySet set;
  private final Positions positions;
  private final int maxSwaps;
  private final double nominalCostWeight;

  private Problem(
      List<Job> jobs,
      JobIds ids,
      Uncertainty uncertainty,
      UncertaintySet set,
      Positions positions,
      int maxSwaps,
      double nominalCostWeight) {
    Require.nonNegative(maxSwaps, "problem.maxSwaps", "the number of swaps");
    Require.nonNegative(nominalCostWeight, "problem.nominalCostWeight", "the nominal cost weight");
    this.jobs = jobs;
    this.ids = ids;
    this.uncertainty = uncertainty;
    this.set = set;
    this.positions = positions;
    this.maxSwaps = Math.min(maxSwaps, jobs.size() / 2);
    this.nominalCostWeight = nominalCostWeight;
  }

  /**
   * Validates a problem. That takes an LP if it has constraints or scenarios.
   *
   * @param positionWeights empty for total completion time
   * @throws dev.reslot.core.control.InvalidInputException naming a field under {@code problem}
   * @throws dev.reslot.core.control.NoAnswerException if the stop came before that LP was solved
   */
  public static Problem of(
      List<Job> jobs,
      Uncertainty uncertainty,
      int maxSwaps,
      double[] positionWeights,
      @Nullable Machines machines,
      double nominalCostWeight,
      Stop stop) {
    var ids = new JobIds(jobs.stream().map(Job::id).toList(), "problem.jobs");
    var positions = Positions.of(jobs.size(), positionWeights, machines, "problem.");
    UncertaintySet set = UncertaintyReader.read(jobs, ids, uncertainty, stop);
    return new Problem(
        List.copyOf(jobs), ids, uncertainty, set, positions, maxSwaps, nominalCostWeight);
  }

  public Problem withMaxSwaps(int swaps) {
    return new Problem(jobs, ids, uncertainty, set, positions, swaps, nominalCostWeight);
  }

  /** The same problem with another budget, validated anew. */
  public Problem withGamma(double gamma, Stop stop) {
    Uncertainty changed = uncertainty.withGamma(gamma);
    UncertaintySet changedSet = UncertaintyReader.read(jobs, ids, changed, stop);
    return new Problem(jobs, ids, changed, changedSet, positions, maxSwaps, nominalCostWeight);
  }

  public int size() {
    return jobs.size();
  }

  public List<Job> jobs() {
    return jobs;
  }

  public JobIds ids() {
    return ids;
  }

  /** The uncertainty as it was given. */
  public Uncertainty uncertainty() {
    return uncertainty;
  }

  public UncertaintySet set() {
    return set;
  }

  public Positions positions() {
    return positions;
  }

  /** The position weights. The array is shared: do not change it. */
  public double[] weights() {
    return positions.weights();
  }

  /** The nominal durations by job. The array is shared: do not change it. */
  public double[] nominal() {
    return set.polyhedron().nominal();
  }

  /** The swaps allowed, capped at half the jobs. */
  public int maxSwaps() {
    return maxSwaps;
  }

  public double nominalCostWeight() {
    return nominalCostWeight;
  }

  /** The part of a schedule's objective that no scenario or swap changes. */
  public double firstStageCost(Schedule schedule) {
    return nominalCostWeight == 0 ? 0 : nominalCostWeight * positions.cost(schedule, nominal());
  }
}
