package dev.reslot.adversary.rpc;

import dev.reslot.adversary.maxmin.MaxMinFinder;
import dev.reslot.adversary.worstcase.WorstCaseFinder;
import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Effort;
import dev.reslot.core.plan.Evaluation;
import dev.reslot.core.plan.MaxMin;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.plan.SwapPlan;
import dev.reslot.core.problem.Problem;
import dev.reslot.core.problem.Require;
import dev.reslot.kit.mapping.Durations;
import dev.reslot.kit.mapping.Numbers;
import dev.reslot.kit.mapping.PlanReader;
import dev.reslot.kit.mapping.PlanWriter;
import dev.reslot.kit.mapping.ProblemReader;
import dev.reslot.kit.rpc.Call;
import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.rpc.Service;
import dev.reslot.v1.AdversaryServiceGrpc;
import dev.reslot.v1.FindMaxMinScenarioRequest;
import dev.reslot.v1.FindMaxMinScenarioResponse;
import dev.reslot.v1.FindWorstCaseRequest;
import dev.reslot.v1.FindWorstCaseResponse;
import io.grpc.Channel;
import java.time.Duration;

/** Answers the calls of {@code reslot.v1.AdversaryService}. */
public final class AdversaryRpc {
  private final Channel incremental;

  private AdversaryRpc(Channel incremental) {
    this.incremental = incremental;
  }

  public static Service service(Channel incremental, Capacity capacity) {
    var rpc = new AdversaryRpc(incremental);
    return new Service("adversary", AdversaryServiceGrpc.getServiceDescriptor(), capacity)
        .unary(AdversaryServiceGrpc.getFindWorstCaseMethod(), rpc::findWorstCase)
        .unary(AdversaryServiceGrpc.getFindMaxMinScenarioMethod(), AdversaryRpc::findMaxMin);
  }

  private FindWorstCaseResponse findWorstCase(FindWorstCaseRequest request, Call call) {
    Duration limit =
        Durations.timeLimit(request.hasTimeLimit(), request.getTimeLimit(), "timeLimit");
    Stop stop = call.stop().within(limit);
    Problem problem = ProblemReader.read(request.getProblem(), call.stop());
    Schedule schedule = problem.ids().schedule(request.getScheduleList(), "schedule");
    Evaluation evaluation =
        new WorstCaseFinder(new RemoteRecoverer(incremental, call))
            .find(problem, schedule, effort(request, problem), stop);
    if (!evaluation.exact()) {
      call.failIfShuttingDown();
    }
    var writer = new PlanWriter(problem);
    return FindWorstCaseResponse.newBuilder()
        .setObjective(evaluation.objective())
        .setObjectiveExact(evaluation.exact())
        .setWorstCase(writer.worstCase(evaluation))
        .addAllSwapPlan(PlanWriter.swapPlan(evaluation.swapPlan()))
        .addAllTimetable(writer.timetable(schedule, problem.nominal()))
        .build();
  }

  private static Effort effort(FindWorstCaseRequest request, Problem problem) {
    Require.nonNegative(request.getMaxRounds(), "maxRounds", "the number of rounds");
    if (Double.isNaN(request.getCutoff())) {
      throw Require.broken(request.getCutoff(), "cutoff", "the cutoff", "be a number");
    }
    return new Effort(
        SwapPlan.given(
            PlanReader.parts(request.getInitialSwapPlanList()),
            problem.size(),
            problem.maxSwaps(),
            "initialSwapPlan"),
        request.hasMaxRounds() ? request.getMaxRounds() : Effort.FULL.maxRounds(),
        request.hasCutoff() ? request.getCutoff() : Effort.FULL.cutoff());
  }

  private static FindMaxMinScenarioResponse findMaxMin(
      FindMaxMinScenarioRequest request, Call call) {
    Duration limit =
        Durations.timeLimit(request.hasTimeLimit(), request.getTimeLimit(), "timeLimit");
    Stop stop = call.stop().within(limit);
    MaxMin maxMin = MaxMinFinder.find(ProblemReader.read(request.getProblem(), call.stop()), stop);
    if (!maxMin.optimal()) {
      call.failIfShuttingDown();
    }
    return FindMaxMinScenarioResponse.newBuilder()
        .setValue(maxMin.value())
        .addAllDurations(Numbers.list(maxMin.durations()))
        .addAllDualWeights(Numbers.list(maxMin.dualWeights()))
        .setOptimal(maxMin.optimal())
        .build();
  }
}
