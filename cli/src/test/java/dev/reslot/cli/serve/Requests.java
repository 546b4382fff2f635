package dev.reslot.cli.serve;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.reslot.v1.Job;
import dev.reslot.v1.Method;
import dev.reslot.v1.Problem;
import dev.reslot.v1.SolveOptions;
import dev.reslot.v1.SolveRequest;
import java.util.Random;

/** Requests for the tests of the services. */
final class Requests {
  private Requests() {}

  /** Merges proto3 JSON, in which single quotes may stand for double ones. */
  static <B extends Message.Builder> B json(B builder, String text) {
    try {
      JsonFormat.parser().merge(text.replace('\'', '"'), builder);
      return builder;
    } catch (InvalidProtocolBufferException malformed) {
      throw new IllegalArgumentException(malformed);
    }
  }

  /** Jobs of similar length with two swaps, which the first plan rarely settles. */
  static SolveRequest.Builder seeded(int jobCount, Method method) {
    var random = new Random(jobCount);
    var problem = Problem.newBuilder().setMaxSwaps(2);
    problem.getUncertaintyBuilder().setGamma(0.3 * jobCount);
    for (int job = 0; job < jobCount; job++) {
      problem.addJobs(
          Job.newBuilder()
              .setId("job " + job)
              .setNominal(40 + random.nextInt(20))
              .setMaxDelay(1 + random.nextInt(100)));
    }
    return SolveRequest.newBuilder()
        .setProblem(problem)
        .setOptions(SolveOptions.newBuilder().setMethod(method));
  }

  /** A solve that soon has a plan, and then runs until it is stopped. */
  static SolveRequest endless() {
    SolveRequest.Builder request = seeded(30, Method.METHOD_CUTTING_PLANE);
    request.getOptionsBuilder().setRelativeGap(0).getTimeLimitBuilder().setSeconds(3600);
    request.getProblemBuilder().setMaxSwaps(1);
    return request.build();
  }
}
