package org.boxqp.sdpa;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** The words and numbers of a solution file. Braces, commas and equals signs count as spaces. */
final class Tokens {
  /** A finite number as C prints it. */
  static final String NUMBER = "[-+]?\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d+)?";

  private static final Pattern DECIMAL = Pattern.compile(NUMBER);
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf).*");

  /** No number is longer, so the rest of a longer word is dropped. */
  private static final int LONGEST = 40;

  private final Reader in;
  private final Runnable poll;
  private final char[] buffer = new char[1 << 14];
  private int size;
  private int position;
  private int line = 1;

  Tokens(Reader in, Runnable poll) {
    this.in = in;
    this.poll = poll;
  }

  private int peek() throws IOException {
    if (position == size) {
      poll.run();
      position = 0;
      size = Math.max(0, in.read(buffer));
    }
    return position < size ? buffer[position] : -1;
  }

  private static boolean separates(int c) {
    return c == '{' || c == '}' || c == ',' || c == '=' || Character.isWhitespace(c);
  }

  boolean hasNext() throws IOException {
    while (separates(peek())) {
      line += buffer[position++] == '\n' ? 1 : 0;
    }
    return peek() >= 0;
  }

  /** Returns the next word. One that runs into the end of the file may be cut, and is refused. */
  String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (boolean more = hasNext(); more && !separates(peek()); more = peek() >= 0) {
      char c = buffer[position++];
      if (word.length() <= LONGEST) {
        word.append(c < ' ' || c > '~' ? '?' : c);
      }
    }
    if (peek() < 0) {
      throw new IOException("its solution file ends early, in line " + line);
    }
    return word.toString();
  }

  void skipPast(String wanted) throws IOException {
    while (hasNext()) {
      if (word().equals(wanted)) {
        return;
      }
    }
    throw new IOException("its solution file has no " + wanted);
  }

  void expect(String wanted) throws IOException {
    String word = word();
    if (!word.equals(wanted)) {
      throw unexpected(word, "'" + wanted + "'");
    }
  }

  /** Returns the next number; NaN if the program printed one that is not finite. */
  double number() throws IOException {
    String word = word();
    if (word.length() <= LONGEST && DECIMAL.matcher(word).matches()) {
      return Double.parseDouble(word);
    }
    if (NOT_FINITE.matcher(word).matches()) {
      return Double.NaN;
    }
    throw unexpected(word, "a number");
  }

  void fill(double[] values) throws IOException {
    for (int k = 0; k < values.length; k++) {
      values[k] = number();
    }
  }

  /** Reads a whole number from 1 to the count, and returns it less one. */
  int index(int count) throws IOException {
    String word = word();
    boolean whole = word.length() < 10 && word.chars().allMatch(Character::isDigit);
    int index = whole ? Integer.parseInt(word) : 0;
    if (index < 1 || index > count) {
      throw unexpected(word, "an index from 1 to " + count);
    }
    return index - 1;
  }

  private IOException unexpected(String word, String wanted) {
    return new IOException(
        "line " + line + " of its solution file has '" + word + "' in place of " + wanted);
  }
}
