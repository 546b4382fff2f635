package dev.reslot.core.problem;

/**
 * A plan whose durations are known. Job k is planned at position k.
 *
 * @param frozenJobs how many leading jobs must stay in place
 */
public record RecoveryProblem(
    JobIds ids, double[] durations, Positions positions, int maxSwaps, int frozenJobs) {

  /** Validates the durations and counts. */
  public RecoveryProblem {
    for (int job = 0; job < durations.length; job++) {
      Require.nonNegative(
          durations[job], "jobs[" + job + "].duration", "the duration of " + ids.describe(job));
    }
    Require.nonNegative(maxSwaps, "maxSwaps", "the number of swaps");
    if (frozenJobs < 0 || frozenJobs > ids.size()) {
      throw Require.broken(
          frozenJobs, "frozenJobs", "the number of frozen jobs", "be from 0 to " + ids.size());
    }
  }
}
