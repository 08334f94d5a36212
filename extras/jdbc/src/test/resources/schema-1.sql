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
  nanos    INTEGER,
  data     TEXT,
  changed  BIGINT,           -- the revision of its last change or deletion
  PRIMARY KEY (history, position),
  UNIQUE (token, history)
);
CREATE INDEX IF NOT EXISTS reprise_entry_changed ON reprise_entry (history, changed) WHERE changed IS NOT NULL;
CREATE TABLE IF NOT EXISTS reprise_schema (version INTEGER PRIMARY KEY);
INSERT INTO reprise_schema (version) VALUES (1) ON CONFLICT DO NOTHING;
INSERT INTO reprise_history VALUES ('test', 4, 2);
INSERT INTO reprise_entry VALUES
  ('test', 1, 'w:0', 'a﷐0000b', 1700000000, 5, '7', NULL),
  ('test', 2, 'w:1', NULL, NULL, NULL, NULL, 4),
  ('test', 3, 'w:2', 'c', NULL, NULL, NULL, NULL);
