package dev.reslot.cli.call;

import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import dev.reslot.v1.MasterServiceGrpc;
import dev.reslot.v1.SolveRequest;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.Status;
import dev.reslot.v1.StopReason;
import dev.reslot.v1.SweepRequest;
import dev.reslot.v1.SweepResponse;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A master on loopback that does as a test says. */
final class FakeMaster implements AutoCloseable {
  interface Script {
    /** Calls count from 1. */
    void answer(int call, SolveRequest request, StreamObserver<SolveResponse> stream);
  }

  static final String TWO_JOBS = "id,nominal,max_delay\na,2,9\nb,5,1\n";

  final List<SolveRequest> requests = new CopyOnWriteArrayList<>();
  private final Server server;

  FakeMaster(Script script) throws IOException {
    this(new MasterServiceGrpc.AsyncService() {}, script);
  }

  FakeMaster(MasterServiceGrpc.AsyncService sweeper, Script script) throws IOException {
    var calls = new AtomicInteger();
    var service =
        new MasterServiceGrpc.MasterServiceImplBase() {
          @Override
          public void streamSolve(SolveRequest request, StreamObserver<SolveResponse> stream) {
            requests.add(request);
            script.answer(calls.incrementAndGet(), request, stream);
          }

          @Override
          public void sweep(SweepRequest request, StreamObserver<SweepResponse> stream) {
            sweeper.sweep(request, stream);
          }
        };
    server =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                InsecureServerCredentials.create())
            .addService(service)
            .build()
            .start();
  }

  String address() {
    return "127.0.0.1:" + server.getPort();
  }

  static SolveResponse plan(String order, double objective, double lowerBound, StopReason reason) {
    return SolveResponse.newBuilder()
        .setStatus(Status.STATUS_FEASIBLE)
        .setStopReason(reason)
        .addAllSchedule(List.of(order.split(",")))
        .setObjective(objective)
        .setLowerBound(lowerBound)
        .setSolveTime(Durations.fromSeconds(600))
        .build();
  }

  static SolveResponse parse(String json) throws IOException {
    var response = SolveResponse.newBuilder();
    JsonFormat.parser().merge(json, response);
    return response.build();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
