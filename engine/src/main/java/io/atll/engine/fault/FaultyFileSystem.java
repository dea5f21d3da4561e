package io.atll.engine.fault;

import io.atll.engine.api.StorageException;
import io.atll.engine.file.FileSystem;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A directory in memory that remembers what is not yet synced, and can fail on command. As on
 * Windows, an open file cannot be deleted or renamed.
 */
public final class FaultyFileSystem implements FileSystem {
  private final RandomGenerator random;
  private final Map<String, SimulatedFile> files = new TreeMap<>();
  private final Map<String, SimulatedFile> durableFiles = new TreeMap<>();
  private final List<Consumer<Map<String, SimulatedFile>>> unsyncedNames = new ArrayList<>();
  private final Set<FaultyHandle> handles = new HashSet<>();
  private BooleanSupplier syncWorks = () -> true;
  private @Nullable Object lockHolder;
  private long operations;
  private long failingOperation = Long.MAX_VALUE;
  private Fault fault = Fault.ERROR_ONCE;

  public FaultyFileSystem(long seed) {
    random = new SplittableRandom(seed);
  }

  /** How many operations there have been. All count but closing a file. */
  public synchronized long operations() {
    return operations;
  }

  public synchronized int openFiles() {
    return handles.size();
  }

  /** Arranges a fault, after so many more operations have succeeded. */
  public synchronized void failAfter(long successes, Fault kind) {
    failingOperation = operations + successes + 1;
    fault = kind;
  }

  public synchronized boolean hasFailed() {
    return operations >= failingOperation;
  }

  /** Ends the fault, or calls off one that has not happened. */
  public synchronized void heal() {
    failingOperation = Long.MAX_VALUE;
  }

  /** Asks, at each sync of a file or the directory, whether it should really take effect. */
  public synchronized void syncOnlyIf(BooleanSupplier condition) {
    syncWorks = condition;
  }

  /** Kills the process: its files close and its lock goes, but what it wrote is still cached. */
  public synchronized void kill() {
    handles.clear();
    lockHolder = null;
    heal();
  }

  /** Kills the process, and loses any part of what was not synced. */
  public synchronized void cutPower() {
    kill();
    unsyncedNames.removeIf(change -> random.nextBoolean());
    storeNames();
    Map<SimulatedFile, SimulatedFile> survivors = new HashMap<>();
    durableFiles.replaceAll(
        (name, file) -> survivors.computeIfAbsent(file, old -> old.afterPowerCut(random)));
    files.clear();
    files.putAll(durableFiles);
  }

  @Override
  public String describe(String name) {
    return "simulated/" + name;
  }

  @Override
  public synchronized List<String> list() throws IOException {
    step();
    return List.copyOf(files.keySet());
  }

  @Override
  public synchronized Handle open(String name, Access access) throws IOException {
    step();
    if (access == Access.CREATE) {
      checkClosed(name);
      checkRoom();
      SimulatedFile created = new SimulatedFile(new byte[0]);
      changeNames(names -> names.put(name, created));
    }
    FaultyHandle handle = new FaultyHandle(existing(name));
    handles.add(handle);
    return handle;
  }

  @Override
  public synchronized void rename(String from, String to) throws IOException {
    step();
    checkClosed(from);
    checkClosed(to);
    SimulatedFile file = existing(from);
    changeNames(
        names -> {
          names.remove(from);
          names.put(to, file);
        });
  }

  @Override
  public synchronized void delete(String name) throws IOException {
    step();
    checkClosed(name);
    changeNames(names -> names.remove(name));
  }

  @Override
  public synchronized void syncDirectory() throws IOException {
    step();
    if (syncWorks.getAsBoolean()) {
      storeNames();
    }
  }

  @Override
  public synchronized Closeable lock(boolean shared) throws IOException {
    step();
    if (lockHolder != null) {
      throw new StorageException(StorageException.Reason.LOCKED, "The database is already open");
    }
    Object holder = new Object();
    lockHolder = holder;
    return () -> unlock(holder);
  }

  private synchronized void unlock(Object holder) {
    if (holder.equals(lockHolder)) {
      lockHolder = null;
    }
  }

  /** Counts an operation, and fails it if its time has come. */
  private void step() throws IOException {
    operations++;
    if (fault == Fault.ERROR_ONCE
        ? operations == failingOperation
        : isFailing(Fault.ERROR_FOR_GOOD)) {
      throw new IOException("Simulated failure of operation " + operations);
    }
  }

  private boolean isFailing(Fault kind) {
    return fault == kind && hasFailed();
  }

  private void checkRoom() throws FullException {
    if (isFailing(Fault.DISK_FULL)) {
      throw new FullException("No space left on the simulated device");
    }
  }

  private void checkClosed(String name) throws IOException {
    SimulatedFile file = files.get(name);
    if (handles.stream().anyMatch(handle -> handle.file.equals(file))) {
      throw new IOException(name + " is open");
    }
  }

  private SimulatedFile existing(String name) throws NoSuchFileException {
    SimulatedFile file = files.get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file;
  }

  private void changeNames(Consumer<Map<String, SimulatedFile>> change) {
    change.accept(files);
    unsyncedNames.add(change);
  }

  private void storeNames() {
    unsyncedNames.forEach(change -> change.accept(durableFiles));
    unsyncedNames.clear();
  }

  private final class FaultyHandle implements Handle {
    private final SimulatedFile file;

    FaultyHandle(SimulatedFile file) {
      this.file = file;
    }

    @Override
    public long size() throws IOException {
      synchronized (FaultyFileSystem.this) {
        checkOpen();
        step();
        return file.size();
      }
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
      synchronized (FaultyFileSystem.this) {
        checkOpen();
        step();
        file.read((int) position, into, offset, length);
      }
    }

    @Override
    public void write(long position, byte[] from, int offset, int length) throws IOException {
      synchronized (FaultyFileSystem.this) {
        checkOpen();
        int written = length;
        try {
          step();
          if (position + length > file.size()) {
            checkRoom();
          }
        } catch (IOException e) {
          written = operations == failingOperation ? random.nextInt(Math.max(1, length)) : 0;
          throw e;
        } finally {
          file.write((int) position, Arrays.copyOfRange(from, offset, offset + written));
        }
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      synchronized (FaultyFileSystem.this) {
        checkOpen();
        step();
        file.truncate((int) size);
      }
    }

    @Override
    public void sync() throws IOException {
      synchronized (FaultyFileSystem.this) {
        checkOpen();
        try {
          step();
        } catch (IOException e) {
          if (fault == Fault.ERROR_ONCE) {
            file.forgetUnsynced();
          }
          throw e;
        }
        if (syncWorks.getAsBoolean()) {
          file.sync();
        }
      }
    }

    @Override
    public void close() {
      synchronized (FaultyFileSystem.this) {
        handles.remove(this);
      }
    }

    private void checkOpen() throws IOException {
      if (!handles.contains(this)) {
        throw new IOException("The file is closed");
      }
    }
  }
}
