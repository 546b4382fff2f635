package dev.reslot.kit.client;

import dev.reslot.core.control.InvalidInputException;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.TlsChannelCredentials;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags for reaching a service over the network, as a picocli mixin. A server uses the same
 * certificate and token for its own port.
 */
public final class ClientOptions {
  @Option(names = "--tls", description = "Connect with TLS. Any other --tls flag implies it.")
  private boolean tls;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Trust servers that these PEM authorities signed, in place of the system's.")
  private @Nullable Path authorities;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Present this PEM certificate chain.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, as unencrypted PKCS #8 PEM.")
  private @Nullable Path key;

  @Option(
      names = "--tls-server-name",
      paramLabel = "NAME",
      description = "Expect this name in a server's certificate, in place of its host.")
  private @Nullable String serverName;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Read a bearer token from this file.")
  private @Nullable Path tokenFile;

  /**
   * Opens a channel that spreads calls over all addresses of the target. It connects on first use.
   *
   * @param target {@code HOST:PORT}, several of those with commas between, or a gRPC target URI
   * @throws InvalidInputException if the target, a flag or a file is unusable
   */
  public ManagedChannel open(String target) {
    return builder(target).build();
  }

  /** Like {@link #open}, for callers with more to configure. */
  public ManagedChannelBuilder<?> builder(String target) {
    ManagedChannelBuilder<?> builder = Channels.builder(target, credentials());
    if (serverName != null) {
      builder.overrideAuthority(serverName);
    }
    token().ifPresent(token -> builder.intercept(token.sender()));
    return builder;
  }

  private ChannelCredentials credentials() {
    if (!usesTls()) {
      return InsecureChannelCredentials.create();
    }
    var credentials = TlsChannelCredentials.newBuilder();
    identity().ifPresent(credentials::keyManager);
    if (authorities != null) {
      credentials.trustManager(PemFiles.authorities(authorities, "--tls-ca"));
    }
    return credentials.build();
  }

  public boolean usesTls() {
    return tls || authorities != null || serverName != null || certificate != null || key != null;
  }

  /** The certificate and key to present, if any. */
  public Optional<KeyManager> identity() {
    if (certificate != null && key != null) {
      return Optional.of(PemFiles.identity(certificate, key));
    }
    if (certificate != null || key != null) {
      throw new InvalidInputException("--tls-cert", "give --tls-cert and --tls-key together.");
    }
    return Optional.empty();
  }

  public Optional<BearerToken> token() {
    return Optional.ofNullable(tokenFile).map(BearerToken::read);
  }
}
