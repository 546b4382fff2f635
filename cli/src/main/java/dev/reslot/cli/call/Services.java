package dev.reslot.cli.call;

import dev.reslot.v1.AdversaryServiceGrpc;
import dev.reslot.v1.FindWorstCaseRequest;
import dev.reslot.v1.FindWorstCaseResponse;
import dev.reslot.v1.IncrementalServiceGrpc;
import dev.reslot.v1.MasterServiceGrpc;
import dev.reslot.v1.RecoverRequest;
import dev.reslot.v1.RecoverResponse;
import dev.reslot.v1.SolveRequest;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.SweepRequest;
import dev.reslot.v1.SweepResponse;
import io.grpc.Channel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The three services, local or remote. Thread-safe. */
public final class Services implements AutoCloseable {
  private final Supplier<Channel> channel;
  private final Runnable closer;
  private final Retries retries;
  private final int concurrency;

  Services(Supplier<Channel> channel, Runnable closer, Retries retries, int concurrency) {
    this.channel = channel;
    this.closer = closer;
    this.retries = retries;
    this.concurrency = concurrency;
  }

  /** For calls that must not be repeated, such as timed ones. */
  public Channel channel() {
    return channel.get();
  }

  /** Makes a blocking call, and makes it again while the server is busy or on its way back. */
  public <R> R call(Function<Channel, R> call) {
    return retries.call(() -> call.apply(channel()), () -> false);
  }

  public FindWorstCaseResponse findWorstCase(FindWorstCaseRequest request) {
    return call(to -> AdversaryServiceGrpc.newBlockingStub(to).findWorstCase(request));
  }

  public RecoverResponse recover(RecoverRequest request) {
    return call(to -> IncrementalServiceGrpc.newBlockingStub(to).recover(request));
  }

  /**
   * Solves, and resumes if the master is lost. Once there is a plan, neither that nor a cancelled
   * {@link Context} is an error: the best plan comes back, with the reason for stopping.
   */
  public SolveResponse solve(SolveRequest request, Consumer<SolveResponse> progress) {
    return new ResumingSolve(this, request, progress).run();
  }

  /** Hands over each point once, in order, and asks again for the rest if the master is lost. */
  public void sweep(SweepRequest request, Consumer<SweepResponse> sink) {
    Set<List<Number>> received = new HashSet<>();
    call(
        to -> {
          var rest = request.toBuilder().clearGammas();
          for (double gamma : request.getGammasList()) {
            if (!request.getMaxSwapsList().stream()
                .allMatch(swaps -> received.contains(List.<Number>of(gamma, swaps)))) {
              rest.addGammas(gamma);
            }
          }
          if (received.isEmpty() || rest.getGammasCount() > 0) {
            MasterServiceGrpc.newBlockingStub(to)
                .sweep(rest.build())
                .forEachRemaining(
                    point -> {
                      if (received.add(List.of(point.getGamma(), point.getMaxSwaps()))) {
                        // Only new points count, or a server that always fails at one would be
                        // asked forever.
                        retries.serverAnswered();
                        sink.accept(point);
                      }
                    });
          }
          return received;
        });
  }

  /** How many requests of a batch to have under way, unless the user says. */
  public int concurrency() {
    return concurrency;
  }

  Retries retries() {
    return retries;
  }

  @Override
  public void close() {
    closer.run();
  }
}
