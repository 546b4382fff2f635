package dev.reslot.kit.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.net.HostAndPort;
import com.google.protobuf.Message;
import dev.reslot.core.control.InvalidInputException;
import dev.reslot.core.problem.Limits;
import dev.reslot.core.problem.Require;
import dev.reslot.kit.rpc.Errors;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener;
import io.grpc.Grpc;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of every network channel. */
public final class Channels {
  /** How often a quiet connection is checked during a call. Servers must permit it. */
  public static final Duration KEEPALIVE = Duration.ofSeconds(10);

  /** A response repeats each id up to five times, and an exported model can be larger still. */
  private static final int RESPONSE_BYTES = 256 << 20;

  private Channels() {}

  static ManagedChannelBuilder<?> builder(String target, ChannelCredentials credentials) {
    try {
      return Grpc.newChannelBuilder(uri(target), credentials)
          .defaultLoadBalancingPolicy("round_robin")
          .disableServiceConfigLookUp()
          .keepAliveTime(KEEPALIVE.toSeconds(), SECONDS)
          .keepAliveTimeout(KEEPALIVE.toSeconds(), SECONDS)
          .maxInboundMessageSize(RESPONSE_BYTES)
          .intercept(new SizeCheck());
    } catch (IllegalArgumentException malformed) {
      throw new InvalidInputException(
          "address", Require.quote(target) + " is not HOST:PORT, or a list of those with commas.");
    }
  }

  private static String uri(String target) {
    if (target.startsWith("dns:")) {
      return URI.create(target).toString();
    }
    List<HostAndPort> addresses = AddressList.parse(target);
    return addresses.size() == 1
        ? "dns:///" + escaped(addresses.get(0).toString())
        : AddressList.registeredScheme() + ":///" + escaped(target.replace(" ", ""));
  }

  private static String escaped(String addresses) {
    return addresses.replace("[", "%5B").replace("]", "%5D");
  }

  /** Names the limit, where a server would only reset the stream in mid-upload. */
  private static final class SizeCheck implements ClientInterceptor {
    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(
        MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
      return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
        private volatile @Nullable StatusRuntimeException refusal;

        @Override
        public void start(Listener<R> listener, Metadata headers) {
          super.start(
              new ForwardingClientCallListener.SimpleForwardingClientCallListener<>(listener) {
                @Override
                public void onClose(Status status, Metadata trailers) {
                  StatusRuntimeException own = refusal;
                  if (own == null) {
                    super.onClose(status, trailers);
                  } else {
                    super.onClose(own.getStatus(), own.getTrailers());
                  }
                }
              },
              headers);
        }

        @Override
        public void sendMessage(Q request) {
          int bytes = request instanceof Message message ? message.getSerializedSize() : 0;
          try {
            Require.atMost(bytes, Limits.REQUEST_BYTES, "", "bytes in the request");
            super.sendMessage(request);
          } catch (InvalidInputException tooLarge) {
            refusal = Errors.invalid(tooLarge);
            cancel("the request is too large", null);
          }
        }

        @Override
        public void halfClose() {
          if (refusal == null) {
            super.halfClose();
          }
        }
      };
    }
  }
}
