package dev.reslot.cli.verify;

import dev.reslot.cli.verify.Verdict.Bounds;
import dev.reslot.cli.verify.Verdict.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The record of one verification, claim by claim. */
final class Findings {
  private final List<Finding> findings = new ArrayList<>();
  private Claim current = Claim.SCHEDULE;

  private Findings() {}

  /** Runs checks until they end or refute the claim that they last began. */
  static Verdict of(Function<Findings, Optional<Bounds>> checks) {
    var log = new Findings();
    Optional<Bounds> bounds = Optional.empty();
    try {
      bounds = checks.apply(log);
    } catch (Claim.Refuted refuted) {
      log.findings.add(new Finding(log.current, false, String.valueOf(refuted.getMessage())));
    }
    return new Verdict(List.copyOf(log.findings), bounds);
  }

  void begin(Claim claim) {
    current = claim;
  }

  void confirm(String detail) {
    findings.add(new Finding(current, true, detail));
  }
}
