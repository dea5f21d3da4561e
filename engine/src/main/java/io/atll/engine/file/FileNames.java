package io.atll.engine.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names in a database's directory. Numbered files of all kinds draw on one counter. */
public final class FileNames {
  public static final String LOCK = "LOCK";
  public static final String MANIFEST = "MANIFEST";
  public static final String NEXT_MANIFEST = "MANIFEST.next";

  private static final Pattern NUMBERED = Pattern.compile("(\\d{6,18})\\.(?:log|sst|tmp)");

  private FileNames() {}

  public static String log(long number) {
    return numbered(number, ".log");
  }

  public static String table(long number) {
    return numbered(number, ".sst");
  }

  public static String temporary(long number) {
    return numbered(number, ".tmp");
  }

  /** The number of a log, table or temporary file; 0 for any other name. */
  public static long number(String name) {
    Matcher matcher = NUMBERED.matcher(name);
    return matcher.matches() ? Long.parseLong(matcher.group(1)) : 0;
  }

  private static String numbered(long number, String extension) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, 6 - digits.length())) + digits + extension;
  }
}
