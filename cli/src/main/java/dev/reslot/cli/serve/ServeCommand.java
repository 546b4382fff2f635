package dev.reslot.cli.serve;

import dev.reslot.adversary.AdversaryMain;
import dev.reslot.incremental.IncrementalMain;
import dev.reslot.kit.server.Node;
import dev.reslot.kit.server.Role;
import dev.reslot.kit.server.ServerOptions;
import dev.reslot.kit.server.ServiceMain;
import dev.reslot.master.MasterMain;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code reslot serve}. */
@Command(
    name = "serve",
    header = "Serve the gRPC API until SIGTERM or Ctrl-C.",
    description =
        "Serves gRPC with health and reflection, and Prometheus /metrics. Logs go to stderr as JSON lines.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  reslot serve all",
      "  reslot serve adversary --port 50052 --incremental 127.0.0.1:50053",
      "  reslot serve all --host 0.0.0.0 --tls-cert tls.crt --tls-key tls.key"
    })
public final class ServeCommand implements Callable<Integer> {
  @Parameters(
      arity = "1",
      paramLabel = "SERVICE",
      description = "all, master, adversary or incremental.")
  private Role role = Role.ALL;

  @Mixin private ServerOptions options;

  @Override
  public Integer call() {
    return ServiceMain.serve(role, options, node -> addServices(role, node));
  }

  static void addServices(Role role, Node node) {
    if (role == Role.ALL || role == Role.INCREMENTAL) {
      IncrementalMain.addTo(node);
    }
    if (role == Role.ALL || role == Role.ADVERSARY) {
      AdversaryMain.addTo(node);
    }
    if (role == Role.ALL || role == Role.MASTER) {
      MasterMain.addTo(node);
    }
  }
}
