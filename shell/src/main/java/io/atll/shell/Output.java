package io.atll.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * The two streams, in UTF-8 whatever the locale. A failed write of results is an error, so that a
 * full disk or a closed pipe stops the query and shows in the exit status.
 */
final class Output {
  private final Writer results;
  private final PrintWriter messages;

  Output(OutputStream results, OutputStream messages) {
    this.results = new BufferedWriter(new OutputStreamWriter(results, UTF_8));
    this.messages = new PrintWriter(messages, true, UTF_8);
  }

  Writer results() {
    return results;
  }

  void line(CharSequence text) throws IOException {
    results.append(text).append('\n');
  }

  void text(CharSequence text) throws IOException {
    results.append(text);
  }

  void flush() throws IOException {
    results.flush();
  }

  /** Says something that is no part of the results. */
  void message(String text) {
    messages.println(text);
  }

  void error(String text) {
    message("Error: " + text);
  }

  /** Shows a line that the next one overwrites. */
  void progress(String text) {
    messages.print("\r" + text + "\u001b[K");
    messages.flush();
  }
}
