package dev.reslot.core.lp;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * A folder that keeps unpacked native libraries between runs. Processes may fill it at the same
 * time, and whatever goes missing from it is unpacked again.
 *
 * @param inSharedFolder whether other users could have made {@code root}, to plant code in it
 */
record NativeCache(Path root, boolean inSharedFolder) {
  /** The places to try, best first. */
  static List<NativeCache> candidates(Map<String, String> environment) {
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String chosen = environment.getOrDefault("RESLOT_CACHE_DIR", "");
    var caches = new ArrayList<NativeCache>();
    if (!chosen.isEmpty()) {
      caches.add(new NativeCache(Path.of(chosen).toAbsolutePath(), false));
    }
    Stream.of(
            Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""), "reslot"),
            Path.of(home, mac ? "Library/Caches" : ".cache", "reslot"))
        .filter(Path::isAbsolute)
        .findFirst()
        .ifPresent(root -> caches.add(new NativeCache(root, false)));
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    caches.add(
        new NativeCache(temporary.resolve("reslot-" + System.getProperty("user.name")), true));
    return caches;
  }

  /** Returns a folder with the files that a jar holds in {@code folder}. */
  Path unpack(JarFile jar, String folder) throws IOException {
    if (inSharedFolder) {
      claimRoot();
    }
    List<JarEntry> entries =
        jar.stream()
            .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(folder + "/"))
            .toList();
    long checksum = entries.stream().mapToLong(JarEntry::getCrc).sum();
    Path target = root.resolve(folder + "-" + Long.toHexString(checksum));
    if (entries.stream().allMatch(entry -> isUnpacked(entry, target))) {
      return target;
    }
    Files.createDirectories(target);
    try (var lockFile =
            FileChannel.open(
                target.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        var unused = lockFile.lock()) {
      Path partial = target.resolve(".partial");
      for (JarEntry entry : entries) {
        if (!isUnpacked(entry, target)) {
          try (InputStream content = jar.getInputStream(entry)) {
            Files.copy(content, partial, StandardCopyOption.REPLACE_EXISTING);
          }
          Files.move(partial, fileOf(entry, target), StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
    return target;
  }

  private static boolean isUnpacked(JarEntry entry, Path target) {
    File file = fileOf(entry, target).toFile();
    return file.isFile() && file.length() == entry.getSize();
  }

  private static Path fileOf(JarEntry entry, Path target) {
    return target.resolve(Path.of(entry.getName()).getFileName());
  }

  private void claimRoot() throws IOException {
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    Files.createDirectories(root, PosixFilePermissions.asFileAttribute(ownerOnly));
    // A container's user may have no name to compare with, but it owns a file that it makes.
    Path probe = Files.createTempFile(root, ".owner", "");
    try {
      if (!Files.getOwner(probe).equals(Files.getOwner(root, LinkOption.NOFOLLOW_LINKS))
          || !Files.getPosixFilePermissions(root, LinkOption.NOFOLLOW_LINKS).equals(ownerOnly)) {
        throw new IOException("other users can write to it");
      }
    } finally {
      Files.delete(probe);
    }
  }
}
