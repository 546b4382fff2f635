package dev.reslot.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;

/** Standard output that remembers why it failed, which a {@code PrintWriter} does not. */
final class StandardOutput extends FileOutputStream {
  private volatile String failure = "";

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
      throw e;
    }
  }

  /** Empty if the reader merely had enough, as {@code head} does. */
  Optional<String> complaint() {
    return failure.equals("Broken pipe")
        ? Optional.empty()
        : Optional.of("the output could not be written: " + failure);
  }
}
