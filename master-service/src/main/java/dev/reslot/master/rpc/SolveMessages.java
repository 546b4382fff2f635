package dev.reslot.master.rpc;

import dev.reslot.core.control.InvalidInputException;
import dev.reslot.core.plan.Evaluation;
import dev.reslot.core.problem.Problem;
import dev.reslot.kit.mapping.Durations;
import dev.reslot.kit.mapping.Numbers;
import dev.reslot.kit.mapping.PlanWriter;
import dev.reslot.master.methods.ModelExport;
import dev.reslot.master.solve.Method;
import dev.reslot.master.solve.Options;
import dev.reslot.master.solve.Result;
import dev.reslot.v1.Certificate;
import dev.reslot.v1.ExportModelRequest;
import dev.reslot.v1.ModelReport;
import dev.reslot.v1.SolveOptions;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.Status;
import dev.reslot.v1.StopReason;
import dev.reslot.v1.WarmStart;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Between the master's messages and its own types. Enum constants correspond by name. */
final class SolveMessages {
  private static final String METHOD_PREFIX = "METHOD_";

  private SolveMessages() {}

  static Duration timeLimit(SolveOptions given) {
    return Durations.timeLimit(given.hasTimeLimit(), given.getTimeLimit(), "options.timeLimit");
  }

  static Options options(SolveOptions given, Problem problem) {
    if (given.getWarmStart() == WarmStart.UNRECOGNIZED) {
      throw unknown("options.warmStart", "warm start", given.getWarmStartValue());
    }
    List<String> initial = given.getInitialScheduleList();
    return new Options(
        method(given),
        given.hasRelativeGap() ? given.getRelativeGap() : Options.DEFAULT_GAP,
        initial.isEmpty()
            ? Optional.empty()
            : Optional.of(problem.ids().schedule(initial, "options.initialSchedule")),
        given.getWarmStart() == WarmStart.WARM_START_MIN_MAX,
        given.hasCandidates() ? given.getCandidates() : Options.DEFAULT_CANDIDATES);
  }

  private static Method method(SolveOptions given) {
    return switch (given.getMethod()) {
      case UNRECOGNIZED -> throw unknown("options.method", "method", given.getMethodValue());
      case METHOD_UNSPECIFIED -> Method.AUTO;
      default -> Method.valueOf(given.getMethod().name().substring(METHOD_PREFIX.length()));
    };
  }

  static ModelExport.Format format(ExportModelRequest request) {
    return switch (request.getFormat()) {
      case UNRECOGNIZED -> throw unknown("format", "format", request.getFormatValue());
      case MODEL_FORMAT_UNSPECIFIED, MODEL_FORMAT_MPS -> ModelExport.Format.MPS;
      case MODEL_FORMAT_LP -> ModelExport.Format.LP;
    };
  }

  private static InvalidInputException unknown(String field, String thing, int number) {
    return new InvalidInputException(
        field, "this server knows no " + thing + " with the number " + number + ".");
  }

  static SolveResponse response(Problem problem, Method method, Result result, Duration solveTime) {
    Evaluation plan = result.plan();
    var writer = new PlanWriter(problem);
    var response =
        SolveResponse.newBuilder()
            .setStatus(result.optimal() ? Status.STATUS_OPTIMAL : Status.STATUS_FEASIBLE)
            .addAllSchedule(problem.ids().inOrder(plan.schedule()))
            .setObjective(plan.objective())
            .setObjectiveExact(plan.exact())
            .setLowerBound(result.lowerBound())
            .setGap(result.gap())
            .setSolveTime(Durations.toMessage(solveTime))
            .setWorstCase(writer.worstCase(plan))
            .setCertificate(
                Certificate.newBuilder()
                    .addAllSwapPlan(PlanWriter.swapPlan(plan.swapPlan()))
                    .addAllMaxMinDurations(Numbers.list(result.maxMinDurations()))
                    .setMaxMinBound(result.maxMinBound()))
            .addAllTimetable(writer.timetable(plan.schedule(), problem.nominal()))
            .setMethod(dev.reslot.v1.Method.valueOf(METHOD_PREFIX + method.name()))
            .setAdversaryCalls(result.adversaryCalls());
    result
        .ending()
        .ifPresent(
            ending -> response.setStopReason(StopReason.valueOf("STOP_REASON_" + ending.name())));
    result.modelReport().ifPresent(report -> response.setModelReport(modelReport(report)));
    return response.build();
  }

  private static ModelReport modelReport(Result.ModelReport report) {
    var message = ModelReport.newBuilder().setSolved(report.solved());
    report.objective().ifPresent(message::setObjective);
    report.bound().ifPresent(message::setBound);
    return message.build();
  }
}
