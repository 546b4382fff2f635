package dev.reslot.core.control;

/** A request that cannot be answered as it stands. The message names the cause and the job. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final String description;

  /**
   * Blames a field.
   *
   * @param field its path in the request, in proto3 JSON names: {@code problem.jobs[3].maxDelay}
   * @param description a sentence that stands without the path
   */
  public InvalidInputException(String field, String description) {
    super(field + ": " + description);
    this.field = field;
    this.description = description;
  }

  public String field() {
    return field;
  }

  public String description() {
    return description;
  }
}
