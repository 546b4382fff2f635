package dev.reslot.core.lp;

import com.google.ortools.Loader;

/** Loads the native part of OR-Tools. */
public final class NativeLibraries {
  private NativeLibraries() {}

  /** Loads the libraries unless they are loaded. Thread-safe. */
  public static void load() {
    Loader.loadNativeLibraries();
  }
}
