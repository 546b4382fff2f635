package dev.reslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  private static final Map<String, CommandLine> COMMANDS =
      new Reslot().commandLine().getSubcommands();

  static Set<String> commands() {
    return COMMANDS.keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelp(String command) {
    Invocation help = Invocation.of(command, "--help");
    assertThat(help.exitCode()).isZero();
    assertThat(help.out())
        .contains("Usage: reslot " + command)
        .isEqualTo(Invocation.of("help", command).out());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theDocsNameEveryFlag(String command) throws IOException {
    var docs = new StringBuilder();
    try (var pages = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
      for (Path page : pages) {
        docs.append(Files.readString(page));
      }
    }
    assertThat(COMMANDS.get(command).getCommandSpec().optionsMap().keySet())
        .filteredOn(flag -> flag.startsWith("--"))
        .allMatch(flag -> Pattern.compile(flag + "(?![\\w-])").matcher(docs).find());
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Invocation run = Invocation.of("solv");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("reslot solve");
  }
}
