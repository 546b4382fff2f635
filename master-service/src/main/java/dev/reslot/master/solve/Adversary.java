package dev.reslot.master.solve;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Effort;
import dev.reslot.core.plan.Evaluation;
import dev.reslot.core.plan.MaxMin;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.problem.Problem;

/**
 * The adversary service, as the master sees it. Thread-safe.
 *
 * <p>A call gets the stop's remaining time as its limit. Even with no time left it gives a true, if
 * weak, answer. It throws {@link dev.reslot.core.control.NoAnswerException} if it failed, or was
 * abandoned because the stop was requested while it ran.
 */
public interface Adversary {
  Evaluation worstCase(Problem problem, Schedule schedule, Effort effort, Stop stop);

  MaxMin maxMin(Problem problem, Stop stop);
}
