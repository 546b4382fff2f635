package dev.reslot.kit.mapping;

import dev.reslot.core.plan.Evaluation;
import dev.reslot.core.plan.Recovery;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.plan.Swap;
import dev.reslot.core.plan.SwapPlan;
import dev.reslot.core.plan.TimetableEntry;
import dev.reslot.core.problem.JobIds;
import dev.reslot.core.problem.Positions;
import dev.reslot.core.problem.Problem;
import dev.reslot.v1.FractionalSwap;
import dev.reslot.v1.WorstCase;
import java.util.List;

/** Writes the plans of one problem as messages. */
public record PlanWriter(JobIds ids, Positions positions) {
  public PlanWriter(Problem problem) {
    this(problem.ids(), problem.positions());
  }

  public WorstCase worstCase(Evaluation evaluation) {
    var message = WorstCase.newBuilder().addAllDurations(Numbers.list(evaluation.durations()));
    Recovery recovery = evaluation.recovery();
    if (recovery != null) {
      message.setRecovery(recovery(recovery, evaluation.schedule(), evaluation.durations()));
    }
    return message.build();
  }

  /** The swaps made to a planned schedule, under durations by job. */
  public dev.reslot.v1.Recovery recovery(Recovery recovery, Schedule planned, double[] durations) {
    Schedule swapped = planned.after(recovery.swaps());
    var message =
        dev.reslot.v1.Recovery.newBuilder()
            .addAllSchedule(ids.inOrder(swapped))
            .setCost(positions.cost(swapped, durations))
            .addAllTimetable(timetable(swapped, durations))
            .setOptimal(recovery.optimal());
    double[] byPosition = planned.byPosition(durations);
    for (Swap swap : recovery.swaps()) {
      message.addSwaps(
          dev.reslot.v1.Swap.newBuilder()
              .setFirstJobId(ids.get(planned.jobAt(swap.first())))
              .setSecondJobId(ids.get(planned.jobAt(swap.second())))
              .setFirstPosition(swap.first() + 1)
              .setSecondPosition(swap.second() + 1)
              .setSaving(swap.saving(byPosition, positions.weights())));
    }
    return message.build();
  }

  public List<dev.reslot.v1.TimetableEntry> timetable(Schedule schedule, double[] durations) {
    return positions.timetable(schedule, durations).stream().map(this::entry).toList();
  }

  private dev.reslot.v1.TimetableEntry entry(TimetableEntry entry) {
    return dev.reslot.v1.TimetableEntry.newBuilder()
        .setJobId(ids.get(entry.job()))
        .setMachine(entry.machine() + 1)
        .setStart(entry.start())
        .setEnd(entry.end())
        .build();
  }

  public static List<FractionalSwap> swapPlan(SwapPlan plan) {
    return plan.parts().stream()
        .map(
            part ->
                FractionalSwap.newBuilder()
                    .setFirstPosition(part.swap().first() + 1)
                    .setSecondPosition(part.swap().second() + 1)
                    .setFraction(part.fraction())
                    .build())
        .toList();
  }
}
