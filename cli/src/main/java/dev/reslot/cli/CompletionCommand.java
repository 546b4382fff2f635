package dev.reslot.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code reslot completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for Bash and Zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(reslot completion)")
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.print(AutoComplete.bash("reslot", spec.root().commandLine()));
    out.flush();
  }
}
