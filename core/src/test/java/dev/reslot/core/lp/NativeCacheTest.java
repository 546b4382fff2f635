package dev.reslot.core.lp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeCacheTest {
  @TempDir Path folder;

  @Test
  void unpacksOnceAndRepairsWhatIsDamaged() throws IOException {
    var cache = new NativeCache(folder.resolve("cache"), false);
    try (JarFile jar = jar("one")) {
      Path unpacked = cache.unpack(jar, "libs");
      Files.setLastModifiedTime(unpacked.resolve("a.so"), FileTime.fromMillis(0));
      Files.writeString(unpacked.resolve("b.so"), "");

      assertThat(cache.unpack(jar, "libs")).isEqualTo(unpacked);
      assertThat(Files.getLastModifiedTime(unpacked.resolve("a.so")).toMillis()).isZero();
      assertThat(unpacked.resolve("b.so")).hasContent("one");
    }
  }

  @Test
  void keepsVersionsApart() throws IOException {
    var cache = new NativeCache(folder.resolve("cache"), true);
    try (JarFile first = jar("one");
        JarFile second = jar("two")) {
      assertThat(cache.unpack(first, "libs").resolve("a.so")).hasContent("one");
      assertThat(cache.unpack(second, "libs").resolve("a.so")).hasContent("two");
    }
  }

  @Test
  void refusesASharedFolderThatOthersCanWrite() throws IOException {
    Path open = Files.createDirectory(folder.resolve("open"));
    Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
    try (JarFile jar = jar("one")) {
      assertThatThrownBy(() -> new NativeCache(open, true).unpack(jar, "libs"))
          .hasMessageContaining("other users");
    }
  }

  @Test
  void triesTheChosenFolderThenTheUsersThenATemporaryOne() {
    assertThat(NativeCache.candidates(Map.of("RESLOT_CACHE_DIR", "/a", "XDG_CACHE_HOME", "/b")))
        .hasSize(3)
        .startsWith(
            new NativeCache(Path.of("/a"), false), new NativeCache(Path.of("/b/reslot"), false));
    assertThat(NativeCache.candidates(Map.of("HOME", "?")))
        .singleElement()
        .matches(NativeCache::inSharedFolder);
  }

  @ParameterizedTest
  @CsvSource({
    "Linux,amd64,libjniortools.so",
    "Linux,aarch64,libjniortools.so",
    "Mac OS X,x86_64,libjniortools.dylib",
    "Mac OS X,aarch64,libjniortools.dylib"
  })
  void findsTheJarOfEveryPlatform(String os, String architecture, String file) {
    String platform = NativeLibraries.platform(os, architecture);
    assertThat(getClass().getResource("/ortools-" + platform + "/" + file)).isNotNull();
  }

  private JarFile jar(String content) throws IOException {
    Path file = folder.resolve(content + ".jar");
    try (var out = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : List.of("libs/a.so", "libs/b.so")) {
        out.putNextEntry(new JarEntry(name));
        out.write(content.getBytes(UTF_8));
      }
    }
    return new JarFile(file.toFile());
  }
}
