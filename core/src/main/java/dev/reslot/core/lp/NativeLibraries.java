package dev.reslot.core.lp;

import com.google.ortools.Loader;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.Locale;
import java.util.jar.JarFile;

/**
 * Loads the native part of OR-Tools: from {@code java.library.path} if it is there, and otherwise
 * from a {@link NativeCache}. The library's own loader would unpack 70 MB at every start.
 */
public final class NativeLibraries {
  private static final String LIBRARY = "jniortools";

  private static volatile boolean loaded;

  private NativeLibraries() {}

  /**
   * Loads the libraries unless they are loaded. Thread-safe.
   *
   * @throws IllegalStateException saying what was tried, if they cannot be loaded
   */
  public static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  private static synchronized void loadOnce() {
    if (loaded) {
      return;
    }
    String platform = platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    if (platform.startsWith("win32")) {
      // Windows needs each DLL loaded by hand, in an order that only this loader knows.
      Loader.loadNativeLibraries();
    } else {
      try {
        System.loadLibrary(LIBRARY);
      } catch (UnsatisfiedLinkError notOnPath) {
        loadFromJar("ortools-" + platform, notOnPath);
      }
    }
    loaded = true;
  }

  /** A platform as the OR-Tools jars name it. */
  static String platform(String osName, String architecture) {
    String os = osName.toLowerCase(Locale.ROOT);
    String system = os.startsWith("mac") ? "darwin" : os.startsWith("windows") ? "win32" : os;
    return switch (architecture) {
      case "amd64", "x86_64" -> system + "-x86-64";
      case "arm64" -> system + "-aarch64";
      default -> system + "-" + architecture;
    };
  }

  private static void loadFromJar(String folder, UnsatisfiedLinkError notOnPath) {
    String file = System.mapLibraryName(LIBRARY);
    URL resource = Loader.class.getResource("/" + folder + "/" + file);
    if (resource == null) {
      throw new IllegalStateException(
          "cannot load the OR-Tools solvers: there is no %s jar on the class path, and: %s"
              .formatted(folder, notOnPath.getMessage()));
    }
    var failures = new ArrayList<String>();
    for (NativeCache cache : NativeCache.candidates(System.getenv())) {
      try {
        JarFile jar = ((JarURLConnection) resource.openConnection()).getJarFile();
        System.load(cache.unpack(jar, folder).resolve(file).toString());
        return;
      } catch (IOException | UnsatisfiedLinkError failure) {
        failures.add(cache.root() + " (" + failure + ")");
      }
    }
    throw new IllegalStateException(
        "cannot load the OR-Tools solvers from "
            + String.join(" or ", failures)
            + ". Set RESLOT_CACHE_DIR to a writable folder that allows execution. On Linux they"
            + " need glibc and libstdc++.");
  }
}
