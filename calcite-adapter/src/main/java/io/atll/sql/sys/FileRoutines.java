package io.atll.sql.sys;

import static io.atll.sql.sys.SystemRoutine.text;

import io.atll.engine.api.ReadView;
import io.atll.engine.compaction.Compactor;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.sys.SystemRoutine.Call;
import io.atll.sql.sys.dashboard.Dashboard;
import io.atll.sql.sys.dashboard.Figures;
import io.atll.sql.sys.dashboard.SlotView;
import io.atll.sql.table.KeyOwners;
import io.atll.sql.table.TableIntegrity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The routines that copy, check or draw the database. They work on a read-only connection too. */
final class FileRoutines {
  private static final int PROBLEMS_SHOWN = 20;

  static final List<Routine> ALL =
      List.of(
          new SystemRoutine(
              "dashboard",
              "Writes the state of the storage as one HTML page",
              FileRoutines::dashboard,
              text("file")),
          new SystemRoutine(
              "backup",
              "Copies the database to a new directory while writes go on",
              FileRoutines::backup,
              text("directory")),
          new SystemRoutine(
              "integrity_check",
              "Checks checksums, order, guards, and indexes against tables",
              FileRoutines::checkIntegrity));

  private FileRoutines() {}

  private static String dashboard(Call call) {
    Path file = call.context().file(call.text(0));
    Compactor compaction = call.context().engine().compaction();
    List<SlotView> slots = NamedSlot.all(call.context()).stream().map(FileRoutines::view).toList();
    String page = Dashboard.render(compaction.status(), slots, compaction.events());
    try {
      Files.write(file, page.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      String problem =
          e instanceof NoSuchFileException ? "its directory does not exist" : e.toString();
      throw new SqlError(SqlState.IO_ERROR, "Cannot write " + file + ": " + problem, e);
    }
    return "wrote " + file;
  }

  private static SlotView view(NamedSlot slot) {
    KeyOwners.Owner owner = slot.owner();
    String group =
        owner == null
            ? null
            : owner.table().name() + (slot.indexName() == null ? "" : " / " + slot.indexName());
    return new SlotView(slot.status(), group, slot.guardMin(), slot.guardMax());
  }

  private static String backup(Call call) {
    SystemContext context = call.context();
    Path directory = context.file(call.text(0));
    long bytes = context.engine().backup(directory, context::checkCancelled);
    return "backed up " + Figures.bytes(bytes) + " to " + directory;
  }

  /** Damage is an error and not a result, so that a script cannot pass over it. */
  private static String checkIntegrity(Call call) {
    SystemContext context = call.context();
    List<String> problems =
        new ArrayList<>(context.engine().checkIntegrity(context::checkCancelled));
    try (ReadView view = context.openView()) {
      problems.addAll(TableIntegrity.check(context.catalog(), view, context::checkCancelled));
    }
    if (problems.isEmpty()) {
      return "ok";
    }
    List<String> shown = problems.subList(0, Math.min(PROBLEMS_SHOWN, problems.size()));
    throw new SqlError(
        SqlState.DAMAGED_FILE,
        "The integrity check found "
            + Figures.count(problems.size(), "problem")
            + ":\n"
            + String.join("\n", shown));
  }
}
