package dev.reslot.core.control;

import org.jspecify.annotations.Nullable;

/** Work ended with nothing to return: a service was out of reach, or a stop came too early. */
public final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoAnswerException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
