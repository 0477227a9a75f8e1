/** The database's `user_version` is the number of these that it has had. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE runs (
    number     INTEGER PRIMARY KEY, -- the rowid, which a vacuum may change unless it is declared
    id         TEXT NOT NULL UNIQUE,
    batch      TEXT NOT NULL,
    scenario   TEXT NOT NULL,
    target     TEXT NOT NULL,
    role       TEXT NOT NULL,
    status     TEXT NOT NULL,
    created_at TEXT NOT NULL,
    header     TEXT NOT NULL, -- RunHeader, as JSON
    summary    TEXT,          -- each metric's value, as JSON; written when the run ends
    pruned_at  TEXT           -- when its iterations and traces were deleted
  );
  CREATE INDEX runs_by_scenario ON runs (scenario, created_at);
  CREATE INDEX runs_by_time ON runs (created_at);
  CREATE INDEX runs_by_batch ON runs (batch);

  CREATE TABLE iterations (
    run_id    TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    iteration BLOB NOT NULL,  -- Iteration, as gzipped JSON
    PRIMARY KEY (run_id, position)
  );

  CREATE TABLE baselines (
    name     TEXT NOT NULL,
    scenario TEXT NOT NULL,
    target   TEXT NOT NULL,
    run_id   TEXT NOT NULL REFERENCES runs (id),
    PRIMARY KEY (name, scenario, target)
  );

  CREATE TABLE telemetry (
    id          INTEGER PRIMARY KEY,
    received_at INTEGER NOT NULL,
    timestamp   INTEGER NOT NULL,
    screen      TEXT NOT NULL,
    app_version TEXT NOT NULL,
    fps         REAL NOT NULL,
    extra       TEXT
  );
  CREATE INDEX telemetry_by_screen ON telemetry (screen, app_version, fps);
  `,
  // Formats 2 and 3 have the same tables. Their iterations hold more, which an earlier cv-bench would take for damage.
  '',
  '',
];
