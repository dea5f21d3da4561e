package io.atll.differential;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One seed's tables and statements, run on a database with every optimisation off, on others with
 * some or all on, and on H2.
 */
final class Trial implements AutoCloseable {
  /** How much was compared, so that a test can tell that it was not nothing. */
  static final class Tally {
    final List<String> differences = new ArrayList<>();
    int statements;
    int withRows;
    int againstH2;
  }

  private final long seed;
  private final Dice dice;
  private final Tally tally;
  private final List<RandomTable> tables = new ArrayList<>();
  private final Subject plain;
  private final Subject h2;
  private final List<Subject> optimised = new ArrayList<>();

  Trial(long seed, Tally tally) throws SQLException {
    this.seed = seed;
    this.dice = new Dice(seed);
    this.tally = tally;
    plain = atll("pushdown=false&use_indexes=false&decorrelate=false&plan_cache=false");
    h2 = Subject.open("H2", "jdbc:h2:mem:");
    optimised.add(atll("plan_cache=true"));
    optimised.add(
        atll(
            dice.pick(
                "decorrelate=false", "use_indexes=false", "pushdown=false", "plan_cache=false")));
  }

  private static Subject atll(String options) throws SQLException {
    return Subject.open(options, "jdbc:atll::memory:?" + options);
  }

  /** Stops at a write that differs, after which the databases would differ anyway. */
  void run(int statements) throws SQLException {
    for (int size : new int[] {dice.below(4), 8, 20, dice.chance(50) ? 30 : 200}) {
      tables.add(RandomTable.create("r" + tables.size(), size, dice));
      for (String sql : tables.get(tables.size() - 1).setUp()) {
        everywhere(subjects(), sql);
      }
    }
    for (int i = 0; i < statements; i++) {
      if (dice.chance(2)) {
        everywhere(optimised, dice.pick("ANALYZE", "CALL sys.flush()"));
      }
      if (dice.chance(88)) {
        Template query = new QueryGenerator(dice, tables).query();
        for (int round = 0; round < 3; round++) {
          if (!compare(query, query.fill(dice), round == 2)) {
            break;
          }
        }
      } else if (!write(dice.pick(tables))) {
        return;
      }
    }
  }

  private boolean write(RandomTable table) throws SQLException {
    int known = tally.differences.size();
    Template write = new WriteGenerator(dice, tables, table).write();
    Template contents = new Template("SELECT * FROM " + table.name(), false, write.portable());
    Template.Filled filled = write.fill(dice);
    int againstH2 = tally.againstH2;
    boolean done = compare(write, filled, dice.chance(50));
    boolean everywhere = done && tally.againstH2 > againstH2;
    if (done) {
      Template check =
          new Template(contents.text() + " -- after " + filled.literal(), false, everywhere);
      compare(check, check.fill(dice), false);
      // A query sees the transaction's own writes, through indexes too.
      Template query = new QueryGenerator(dice, tables).query();
      query = new Template(query.text(), query.ordered(), query.portable() && everywhere);
      compare(query, query.fill(dice), false);
    }
    int size = plain.run(contents.text(), List.of(), false).rows().size();
    boolean keep = everywhere && size >= table.size() / 2 && size <= table.size() * 2;
    for (Subject subject : subjects()) {
      if (keep) {
        subject.connection().commit();
      } else {
        subject.connection().rollback();
      }
    }
    return !keep || tally.differences.size() == known;
  }

  /** Returns whether the statement succeeded, and alike everywhere. */
  private boolean compare(Template template, Template.Filled filled, boolean marked) {
    Subject.Outcome expected = plain.run(filled.literal(), List.of(), template.ordered());
    String state = expected.failed() ? expected.failure().getSQLState() : "";
    if (state.startsWith("22")) {
      return false; // A better plan may never meet the row that fails.
    } else if (expected.failed() && !state.startsWith("23") && !state.startsWith("21")) {
      return differ(plain, filled.literal(), "no such failure", expected);
    }
    tally.statements++;
    tally.withRows += expected.rows().isEmpty() ? 0 : 1;
    for (Subject subject : optimised) {
      Subject.Outcome actual =
          marked
              ? subject.run(filled.marked(), filled.parameters(), template.ordered())
              : subject.run(filled.literal(), List.of(), template.ordered());
      if (actual.failed() != expected.failed() || !actual.rows().equals(expected.rows())) {
        return differ(
            subject, (marked ? "/* with parameters */ " : "") + filled.literal(), expected, actual);
      }
    }
    if (template.portable() && !expected.failed()) {
      Subject.Outcome actual = h2.run(filled.literal(), List.of(), template.ordered());
      tally.againstH2 += actual.failed() ? 0 : 1;
      if (!actual.failed() && !actual.rows().equals(expected.rows())) {
        return differ(h2, filled.literal(), expected, actual);
      }
    }
    return !expected.failed();
  }

  private boolean differ(Subject subject, String sql, Object expected, Subject.Outcome actual) {
    tally.differences.add(
        "seed %s, %s: %s%n  expected %s%n  actual   %s%n"
            .formatted(seed, subject.name(), sql, expected, actual));
    return false;
  }

  private static void everywhere(List<Subject> subjects, String sql) throws SQLException {
    for (Subject subject : subjects) {
      SQLException failure = subject.run(sql, List.of(), false).failure();
      if (failure != null) {
        throw new SQLException(subject.name() + ": " + sql, failure);
      }
      subject.connection().commit();
    }
  }

  private List<Subject> subjects() {
    return Stream.concat(Stream.of(plain, h2), optimised.stream()).toList();
  }

  @Override
  public void close() throws SQLException {
    for (Subject subject : subjects()) {
      subject.close();
    }
  }
}
