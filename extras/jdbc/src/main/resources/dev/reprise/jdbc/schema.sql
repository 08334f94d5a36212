CREATE TABLE IF NOT EXISTS reprise_history (
  name     TEXT PRIMARY KEY,
  revision BIGINT NOT NULL,  -- the highest position or change so far
  entries  BIGINT NOT NULL   -- how many are not deleted
);
CREATE TABLE IF NOT EXISTS reprise_entry (
  history  TEXT NOT NULL,
  position BIGINT NOT NULL,  -- rises in the order of commits, with gaps
  token    TEXT NOT NULL,    -- the same when a push is repeated
  line     TEXT,             -- null once the entry is deleted
  seconds  BIGINT,           -- since 1970, or null for no time
  nanos    INTEGER,          -- for no time: when the row was written, in seconds since 2020, if that is known
  data     TEXT,
  changed  BIGINT,           -- the revision of its last change or deletion
  PRIMARY KEY (history, position),
  UNIQUE (token, history)
);
CREATE INDEX IF NOT EXISTS reprise_entry_changed ON reprise_entry (history, changed) WHERE changed IS NOT NULL;
CREATE INDEX IF NOT EXISTS reprise_entry_live ON reprise_entry (history, position) WHERE line IS NOT NULL;
CREATE TABLE IF NOT EXISTS reprise_schema (version INTEGER PRIMARY KEY);
INSERT INTO reprise_schema (version) VALUES (1) ON CONFLICT DO NOTHING;
