package org.boxqp.cli.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Breaks a line between words, where a terminal would break it in the middle of one. */
public final class WordWrap {
  /** A quoted phrase counts as one word, as it is often a command to copy. */
  private static final Pattern WORD = Pattern.compile("( *)('[^']*'[,;:.)]*(?= |$)|[^ ]+)");

  /** The last column of a table is continued below itself only if it has this much room. */
  private static final int LEAST_ROOM = 30;

  private WordWrap() {}

  /**
   * Returns the line in indented pieces. A word that is longer than the width stays whole.
   *
   * @param width 0 for no limit
   */
  public static List<String> wrap(String line, int width) {
    if (width == 0 || line.length() <= width) {
      return List.of(line);
    }
    String indent = " ".repeat(indent(line, width));
    List<String> pieces = new ArrayList<>();
    String piece = "";
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      if (piece.isEmpty() || piece.length() + word.group().length() <= width) {
        piece += word.group();
      } else {
        pieces.add(piece);
        boolean fits = indent.length() + word.group(2).length() <= width;
        piece = (fits ? indent : "  ") + word.group(2);
      }
    }
    pieces.add(piece);
    return pieces;
  }

  private static int indent(String line, int width) {
    int margin = line.length() - line.stripLeading().length();
    int lastColumn = line.lastIndexOf("  ") + 2;
    return lastColumn > margin + 1 && width - lastColumn >= LEAST_ROOM ? lastColumn : margin + 2;
  }
}
