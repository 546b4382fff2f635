package dev.reslot.incremental.rpc;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Recovery;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.problem.RecoveryProblem;
import dev.reslot.incremental.matching.SwapMatching;
import dev.reslot.kit.mapping.Durations;
import dev.reslot.kit.mapping.PlanWriter;
import dev.reslot.kit.mapping.ProblemReader;
import dev.reslot.kit.rpc.Call;
import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.rpc.Service;
import dev.reslot.v1.IncrementalServiceGrpc;
import dev.reslot.v1.RecoverRequest;
import dev.reslot.v1.RecoverResponse;
import java.time.Duration;

/** Answers the calls of {@code reslot.v1.IncrementalService}. */
public final class IncrementalRpc {
  private IncrementalRpc() {}

  public static Service service(Capacity capacity) {
    return new Service("incremental", IncrementalServiceGrpc.getServiceDescriptor(), capacity)
        .unary(IncrementalServiceGrpc.getRecoverMethod(), IncrementalRpc::recover);
  }

  private static RecoverResponse recover(RecoverRequest request, Call call) {
    Duration limit =
        Durations.timeLimit(request.hasTimeLimit(), request.getTimeLimit(), "timeLimit");
    Stop stop = call.stop().within(limit);
    RecoveryProblem problem = ProblemReader.read(request);
    Recovery recovery = SwapMatching.recover(problem, stop);
    if (!recovery.optimal()) {
      call.failIfShuttingDown();
    }
    Schedule planned = Schedule.inputOrder(problem.ids().size());
    var written =
        new PlanWriter(problem.ids(), problem.positions())
            .recovery(recovery, planned, problem.durations());
    return RecoverResponse.newBuilder()
        .addAllSwaps(written.getSwapsList())
        .addAllSchedule(written.getScheduleList())
        .setCostBefore(problem.positions().cost(planned, problem.durations()))
        .setCostAfter(written.getCost())
        .addAllTimetable(written.getTimetableList())
        .setOptimal(written.getOptimal())
        .build();
  }
}
