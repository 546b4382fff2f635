package dev.reslot.cli.verify;

import java.util.List;
import java.util.Optional;

/**
 * What a verification found.
 *
 * @param findings in the order checked; the first claim that fails is the last
 * @param bounds present if a solve's result holds up
 */
public record Verdict(List<Finding> findings, Optional<Bounds> bounds) {

  /** A claim, with what confirms or refutes it. */
  public record Finding(Claim claim, boolean holds, String detail) {}

  /**
   * A result's bounds, and how much of the lower one its certificate proves.
   *
   * @param checkedLowerBound the rest of {@code lowerBound} rests on the solver's branching
   */
  public record Bounds(double objective, double lowerBound, double checkedLowerBound) {
    /** The gap that needs no trust in a solver. */
    public double checkedGap() {
      return objective == 0 ? 0 : Math.max(0, objective - checkedLowerBound) / objective;
    }

    public boolean restsOnBranching() {
      return checkedLowerBound < lowerBound;
    }
  }

  /** The claim that failed, if one did. */
  public Optional<Finding> refutation() {
    return findings.stream().filter(finding -> !finding.holds()).findFirst();
  }
}
