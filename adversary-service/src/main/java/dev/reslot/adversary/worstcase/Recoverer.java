package dev.reslot.adversary.worstcase;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Recovery;
import dev.reslot.core.problem.RecoveryProblem;

/** The incremental service, as the adversary sees it. */
public interface Recoverer {
  /**
   * The best swaps that can be found in the stop's remaining time, which may be none at all.
   *
   * @throws dev.reslot.core.control.NoAnswerException if the call failed or was cancelled
   */
  Recovery recover(RecoveryProblem problem, Stop stop);
}
