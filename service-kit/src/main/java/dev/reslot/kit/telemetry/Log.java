package dev.reslot.kit.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.Locale;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/**
 * One log entry, which goes to stderr as a line of JSON.
 *
 * <p>It is written directly because {@code java.util.logging} shuts down with the JVM, which is
 * just when a drain has most to say.
 */
public final class Log {
  /** How much an entry matters. */
  public enum Level {
    DEBUG,
    INFO,
    WARN,
    ERROR
  }

  private static volatile Level threshold = Level.ERROR;

  private final @Nullable JsonObject entry;

  private Log(@Nullable JsonObject entry) {
    this.entry = entry;
  }

  /**
   * Sets the least level to write, and takes over the libraries' warnings and uncaught failures.
   */
  public static void start(Level level) {
    threshold = level;
    LogManager.getLogManager().reset();
    Logger root = Logger.getLogger("");
    // Never finer than this: gRPC's debug logs would show headers, and so the token.
    root.setLevel(java.util.logging.Level.WARNING);
    root.addHandler(new LibraryWarnings());
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) ->
            error("uncaught failure").with("thread", thread.getName()).withTrace(failure).write());
  }

  public static Log at(Level level, String message) {
    if (level.compareTo(threshold) < 0) {
      return new Log(null);
    }
    return new Log(new JsonObject())
        .with("time", Instant.now())
        .with("level", level.name().toLowerCase(Locale.ROOT))
        .with("message", message);
  }

  public static Log info(String message) {
    return at(Level.INFO, message);
  }

  public static Log warn(String message) {
    return at(Level.WARN, message);
  }

  public static Log error(String message) {
    return at(Level.ERROR, message);
  }

  /** Adds a field, unless its value is null. */
  public Log with(String key, @Nullable Object value) {
    if (entry != null && value != null) {
      if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        entry.addProperty(key, number);
      } else if (value instanceof Boolean flag) {
        entry.addProperty(key, flag);
      } else {
        entry.addProperty(key, value.toString());
      }
    }
    return this;
  }

  public Log withTrace(@Nullable Throwable failure) {
    return failure == null ? this : with("trace", Throwables.getStackTraceAsString(failure));
  }

  public void write() {
    if (entry != null) {
      byte[] line = (entry + "\n").getBytes(UTF_8);
      System.err.write(line, 0, line.length);
    }
  }

  private static final class LibraryWarnings extends Handler {
    @Override
    public void publish(LogRecord record) {
      warn(new SimpleFormatter().formatMessage(record))
          .with("logger", record.getLoggerName())
          .with("error", record.getThrown())
          .write();
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
