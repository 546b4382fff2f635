package dev.reslot.cli.text;

import picocli.CommandLine.Model.CommandSpec;

/** Tells the user, on standard error, what is worth knowing but is no failure. */
@FunctionalInterface
public interface Notes {
  void add(String note);

  static Notes of(CommandSpec spec) {
    return note -> spec.commandLine().getErr().println("reslot: " + Printable.of(note));
  }
}
