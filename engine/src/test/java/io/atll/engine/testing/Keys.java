package io.atll.engine.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.engine.Engine;
import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.SummaryFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Readable keys and values. */
public final class Keys {
  private Keys() {}

  public static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  /** Keys that order as their numbers do. */
  public static byte[] key(int number) {
    return bytes("k" + Integer.toString(1_000_000 + number).substring(1));
  }

  public static KeyRange range(int from, int to) {
    return new KeyRange(key(from), key(to));
  }

  public static String text(byte[] bytes) {
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  public static NavigableMap<String, String> contents(ReadView view, KeyRange range) {
    NavigableMap<String, String> found = new TreeMap<>();
    try (Cursor cursor = view.cursor(range)) {
      for (boolean more = cursor.first(); more; more = cursor.next()) {
        found.put(text(cursor.key()), text(cursor.value()));
      }
    }
    return found;
  }

  public static NavigableMap<String, String> contents(Engine engine) {
    try (Snapshot snapshot = engine.snapshot()) {
      return contents(snapshot, KeyRange.ALL);
    }
  }

  /** The entries of a buffer that keeps both keys and values, in its order. */
  public static List<Map.Entry<byte[], byte[]>> entries(EntryBuffer buffer) {
    List<Map.Entry<byte[], byte[]>> entries = new ArrayList<>();
    for (int i = 0; i < buffer.size(); i++) {
      int offset = buffer.valueOffsets()[i];
      entries.add(
          Map.entry(
              Arrays.copyOfRange(buffer.keys(), buffer.keyStarts()[i], buffer.keyStarts()[i + 1]),
              Arrays.copyOfRange(
                  buffer.valueArrays()[i], offset, offset + buffer.valueLengths()[i])));
    }
    return entries;
  }

  /** All that a cursor gives, which it then closes. */
  public static List<Map.Entry<byte[], byte[]>> entries(ChunkCursor cursor, SummaryFilter filter) {
    List<Map.Entry<byte[], byte[]>> entries = new ArrayList<>();
    try (cursor) {
      for (Chunk chunk; (chunk = cursor.next(filter)) != null; ) {
        List<Map.Entry<byte[], byte[]>> loose = entries(chunk.loose());
        List<Map.Entry<byte[], byte[]>> stretch =
            chunk.stretch() == null ? List.of() : entries(chunk.stretch().read());
        if (chunk.order() == null) {
          entries.addAll(stretch);
          entries.addAll(loose);
        } else {
          for (int place : chunk.order()) {
            entries.add(place < 0 ? loose.get(~place) : stretch.get(place));
          }
        }
      }
    }
    return entries;
  }
}
