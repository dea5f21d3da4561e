package io.atll.engine.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.FormatStamp;
import io.atll.engine.file.OpenFile;
import io.atll.engine.heat.Heat;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.slot.GuardTable;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableFile;
import io.atll.engine.sstable.TableStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The file that holds a version. It is replaced whole, by a rename, so it has no torn state and any
 * mismatch of its one checksum is damage.
 *
 * <pre>
 * manifest: "atll.man" version:u32 last file checkpoint(3) next slot id, next run id
 *           [name:sized value:sized] [run] [slot] crc:u32
 * slot:     id guard:sized boundary:u8 pin heat:f64(3) [run]
 * run:      id [file size from:sized to:sized bytes entries tombstones sequence]
 * </pre>
 *
 * <p>Other numbers are varints, and brackets are a count followed by so many items.
 */
public final class Manifest {
  private static final FormatStamp STAMP = new FormatStamp("atll.man", 1);
  private static final int MAX_BYTES = 1 << 30;

  private Manifest() {}

  /** Makes a version durable. The files that it names must be durable already, names included. */
  public static void write(Directory directory, Version version) {
    ByteSink bytes = encode(version, directory.lastFileNumber());
    try (OpenFile file = directory.open(FileNames.NEXT_MANIFEST, FileSystem.Access.CREATE)) {
      file.write(0, bytes.array(), 0, bytes.size());
      file.sync();
    }
    directory.rename(FileNames.NEXT_MANIFEST, FileNames.MANIFEST);
    directory.sync();
  }

  public static Version read(TableStore tables) {
    return decode(readChecked(tables.directory()), tables);
  }

  /** Throws unless the manifest is intact and of a format that this release reads. */
  public static void verify(Directory directory) {
    readChecked(directory);
  }

  private static ByteSource readChecked(Directory directory) {
    try (OpenFile file = directory.open(FileNames.MANIFEST, FileSystem.Access.READ)) {
      byte[] bytes = file.read(0, (int) Math.min(MAX_BYTES, file.size()));
      int end = bytes.length - Integer.BYTES;
      if (end < FormatStamp.BYTES || Bytes.getInt(bytes, end) != Bytes.checksum(bytes, 0, end)) {
        throw StorageException.damaged(file.describe(), "it fails its checksum");
      }
      STAMP.check(file.describe(), bytes, 0);
      return new ByteSource(file.describe(), bytes, FormatStamp.BYTES, end);
    }
  }

  private static ByteSink encode(Version version, long lastFileNumber) {
    ByteSink out = new ByteSink(1024);
    STAMP.writeTo(out);
    out.putVarint(lastFileNumber);
    out.putVarint(version.checkpoint().sequence());
    out.putVarint(version.checkpoint().log());
    out.putVarint(version.checkpoint().closedSequence());
    out.putVarint(version.nextSlotId());
    out.putVarint(version.nextRunId());
    out.putVarint(version.storedOptions().size());
    new TreeMap<>(version.storedOptions())
        .forEach(
            (name, value) -> {
              out.putSized(name.getBytes(UTF_8));
              out.putSized(value.getBytes(UTF_8));
            });
    encodeRuns(version.l0(), out);
    out.putVarint(version.slots().size());
    for (Slot slot : version.slots()) {
      out.putVarint(slot.id());
      out.putSized(slot.guard());
      out.putByte(slot.boundary() ? 1 : 0);
      out.putVarint(slot.pin());
      Heat heat = slot.heat().level();
      out.putLong(Double.doubleToLongBits(heat.read()));
      out.putLong(Double.doubleToLongBits(heat.write()));
      out.putLong(Double.doubleToLongBits(heat.scan()));
      encodeRuns(slot.runs(), out);
    }
    out.putInt(Bytes.checksum(out.array(), 0, out.size()));
    return out;
  }

  private static void encodeRuns(List<Run> runs, ByteSink out) {
    out.putVarint(runs.size());
    for (Run run : runs) {
      out.putVarint(run.id());
      out.putVarint(run.extents().size());
      for (Extent extent : run.extents()) {
        out.putVarint(extent.file().number());
        out.putVarint(extent.file().size());
        out.putSized(extent.range().from());
        out.putSized(requireNonNull(extent.range().to()));
        out.putVarint(extent.bytes());
        out.putVarint(extent.entries());
        out.putVarint(extent.tombstones());
        out.putVarint(extent.sequence());
      }
    }
  }

  private static Version decode(ByteSource in, TableStore tables) {
    tables.directory().reserveFileNumber(in.getVarlong());
    Checkpoint checkpoint = new Checkpoint(in.getVarlong(), in.getVarlong(), in.getVarlong());
    long nextSlotId = in.getVarlong();
    long nextRunId = in.getVarlong();
    Map<String, String> options = new HashMap<>();
    for (int left = in.getCount(); left > 0; left--) {
      options.put(new String(in.getSized(), UTF_8), new String(in.getSized(), UTF_8));
    }
    try {
      List<Run> l0 = decodeRuns(in, tables);
      GuardTable guards = new GuardTable(decodeSlots(in, tables));
      in.check(in.remaining() == 0, "it has bytes left over");
      return new Version(l0, guards, options, checkpoint, nextSlotId, nextRunId, List.of());
    } catch (IllegalArgumentException brokenInvariant) {
      throw StorageException.damaged(
          tables.directory().describe(FileNames.MANIFEST),
          String.valueOf(brokenInvariant.getMessage()));
    }
  }

  private static List<Slot> decodeSlots(ByteSource in, TableStore tables) {
    List<Slot> slots = new ArrayList<>();
    for (int left = in.getCount(); left > 0; left--) {
      long id = in.getVarlong();
      byte[] guard = in.getSized();
      boolean boundary = in.getByte() != 0;
      int pin = in.getVarint();
      SlotHeat heat = new SlotHeat(new Heat(decodeHeat(in), decodeHeat(in), decodeHeat(in)));
      if (!slots.isEmpty()) {
        slots.add(slots.remove(slots.size() - 1).endingAt(guard));
      }
      slots.add(
          new Slot(id, new KeyRange(guard, null), boundary, pin, heat, decodeRuns(in, tables)));
    }
    return slots;
  }

  private static double decodeHeat(ByteSource in) {
    double heat = Double.longBitsToDouble(in.getLong());
    in.check(Double.isFinite(heat) && heat >= 0, "a slot's heat is no fraction");
    return heat;
  }

  private static List<Run> decodeRuns(ByteSource in, TableStore tables) {
    List<Run> runs = new ArrayList<>();
    for (int runsLeft = in.getCount(); runsLeft > 0; runsLeft--) {
      long id = in.getVarlong();
      List<Extent> extents = new ArrayList<>();
      for (int left = in.getCount(); left > 0; left--) {
        TableFile file = tables.file(in.getVarlong(), in.getVarlong());
        KeyRange range = new KeyRange(in.getSized(), in.getSized());
        extents.add(
            new Extent(
                file, range, in.getVarlong(), in.getVarlong(), in.getVarlong(), in.getVarlong()));
      }
      runs.add(new Run(id, extents));
    }
    return runs;
  }
}
