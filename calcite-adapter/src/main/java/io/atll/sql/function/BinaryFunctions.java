package io.atll.sql.function;

import static io.atll.sql.type.DataType.BIGINT;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.VARBINARY;
import static io.atll.sql.type.DataType.VARCHAR;

import com.google.common.primitives.Bytes;
import io.atll.sql.expression.Arguments;
import io.atll.sql.type.TextParser;
import io.atll.sql.type.Values;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/** Functions on bytes. Where any value is accepted, its bytes are the UTF-8 of its text. */
final class BinaryFunctions {
  private BinaryFunctions() {}

  static void declare(Registry registry) {
    registry.strict("||", "binary, binary", VARBINARY, BinaryFunctions::concatenate);
    registry.strict("length", "binary", INTEGER, a -> (long) a.bytes(0).length);
    registry.custom("substring substr", "binary, integer, integer?", Substring::new);
    registry.strict(
        "strpos instr", "binary, binary", INTEGER, a -> Bytes.indexOf(a.bytes(0), a.bytes(1)) + 1L);
    registry.strict("octet_length", "any", INTEGER, a -> (long) bytes(a).length);
    registry.strict("bit_length", "any", BIGINT, a -> 8L * bytes(a).length);
    registry.strict(
        "hex rawtohex", "any", VARCHAR, a -> encode(bytes(a), "hex").toUpperCase(Locale.ROOT));
    registry.strict("unhex", "text", VARBINARY, a -> TextParser.parseHex(a.text(0)));
    registry.strict("to_hex", "integer", VARCHAR, a -> Long.toHexString(a.integer(0)));
    registry.strict("encode", "any, text", VARCHAR, a -> encode(bytes(a), a.text(1)));
    registry.strict("decode", "text, text", VARBINARY, a -> decode(a.text(0), a.text(1)));
    registry.strict("to_base64", "any", VARCHAR, a -> encode(bytes(a), "base64"));
    registry.strict("from_base64", "text", VARBINARY, a -> decode(a.text(0), "base64"));
    registry.strict("md5", "any", VARCHAR, a -> digest(a, "MD5"));
    registry.strict("sha1", "any", VARCHAR, a -> digest(a, "SHA-1"));
    registry.strict("sha256", "any", VARCHAR, a -> digest(a, "SHA-256"));
    registry.strict("sha512", "any", VARCHAR, a -> digest(a, "SHA-512"));
    registry.strict("zeroblob", "integer", VARBINARY, a -> new byte[Checks.length(a.real(0))]);
    registry.changing(
        "randomblob", "integer", VARBINARY, a -> a.nullable(0) == null ? null : random(a));
  }

  private static byte[] bytes(Arguments arguments) {
    return arguments.get(0) instanceof byte[] bytes
        ? bytes
        : Values.text(arguments.get(0)).getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] concatenate(Arguments arguments) {
    Checks.length((double) arguments.bytes(0).length + arguments.bytes(1).length);
    return Bytes.concat(arguments.bytes(0), arguments.bytes(1));
  }

  private static String encode(byte[] bytes, String format) {
    Checks.length(2.0 * bytes.length);
    return isHex(format)
        ? HexFormat.of().formatHex(bytes)
        : Base64.getEncoder().encodeToString(bytes);
  }

  private static byte[] decode(String text, String format) {
    try {
      return isHex(format)
          ? TextParser.parseHex(text)
          : Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw Checks.invalid(Values.describe(text) + " is not base64");
    }
  }

  private static boolean isHex(String format) {
    if (!format.equalsIgnoreCase("hex") && !format.equalsIgnoreCase("base64")) {
      throw Checks.invalid("The format is 'hex' or 'base64', not " + Values.describe(format));
    }
    return format.equalsIgnoreCase("hex");
  }

  private static String digest(Arguments arguments, String algorithm) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance(algorithm).digest(bytes(arguments)));
    } catch (NoSuchAlgorithmException e) {
      throw Checks.invalid("This Java runtime does not offer " + algorithm);
    }
  }

  private static byte[] random(Arguments arguments) {
    byte[] bytes = new byte[Checks.length(arguments.real(0))];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }
}
