package dev.reslot.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, inside this JVM. */
public record Invocation(int exitCode, String out, String err) {
  /** Each string is split at its spaces. Anything else, such as a path, is one argument. */
  public static Invocation of(Object... words) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] arguments =
        Arrays.stream(words)
            .flatMap(
                word ->
                    Arrays.stream(
                        word instanceof String text
                            ? text.split(" ")
                            : new String[] {word.toString()}))
            .toArray(String[]::new);
    int exitCode = Reslot.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Invocation(exitCode, out.toString(), err.toString());
  }
}
