-- Adds what binding method bodies yields, and the ranges of declarations. Generated files have none of these rows.

-- The lines are relative to the declaration's own, so that a line inserted above changes one column. Null in rows of format 1.
ALTER TABLE declaration ADD lines_before INTEGER;
ALTER TABLE declaration ADD start_col INTEGER;
ALTER TABLE declaration ADD lines_after INTEGER;
ALTER TABLE declaration ADD end_col INTEGER;

-- The queue of files whose bodies are yet to be bound. Their earlier rows stay until then.
CREATE TABLE stale_body (binding INTEGER PRIMARY KEY, reason TEXT NOT NULL);
INSERT INTO stale_body SELECT id, 'it was indexed by an earlier release' FROM binding WHERE NOT is_generated;

-- A file whose bodies have been bound.
CREATE TABLE body (
  binding INTEGER PRIMARY KEY,
  causes TEXT NOT NULL, -- JSON array: why members are unknown
  lookups BLOB NOT NULL, -- sorted 32-bit keys of the facts that the bodies looked up, misses included
  sections BLOB NOT NULL -- for each key, a 32-bit mask of the sections that did; empty for a small file
);

-- A member or type whose code uses members; 0 for an assembly's attributes. Its uses count their lines from `line`,
-- so that a line inserted above it changes this row alone.
CREATE TABLE use_source (
  binding INTEGER NOT NULL,
  source INTEGER NOT NULL,
  line INTEGER NOT NULL,
  PRIMARY KEY (binding, source)
) WITHOUT ROWID;
CREATE INDEX use_source_source ON use_source (source);

-- All uses of one member by one source. The index alone is the call graph.
CREATE TABLE member_use (
  binding INTEGER NOT NULL,
  source INTEGER NOT NULL,
  target INTEGER NOT NULL,
  -- JSON: [[relative line, column, access], ...]
  -- where access is 0 call, 1 read, 2 write, 3 read-write or 4 name, plus 8 if the use is implicit.
  places TEXT NOT NULL,
  PRIMARY KEY (binding, source, target)
) WITHOUT ROWID;
CREATE INDEX member_use_target ON member_use (target);

-- The same for uses that are unknown or in error. The place of an unknown one ends with an index into body.causes.
CREATE TABLE unbound_use (
  binding INTEGER NOT NULL,
  source INTEGER NOT NULL,
  name TEXT NOT NULL,
  places TEXT NOT NULL,
  PRIMARY KEY (binding, source, name)
) WITHOUT ROWID;
CREATE INDEX unbound_use_name ON unbound_use (name);

-- The binding is that of the type which makes the link; the member may be one that the type inherits.
CREATE TABLE override (
  binding INTEGER NOT NULL,
  member INTEGER NOT NULL,
  base INTEGER NOT NULL,
  is_implementation INTEGER NOT NULL,
  PRIMARY KEY (binding, member, base)
) WITHOUT ROWID;
CREATE INDEX override_member ON override (member);
CREATE INDEX override_base ON override (base);

CREATE TABLE body_diagnostic (
  binding INTEGER NOT NULL,
  position INTEGER NOT NULL,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  length INTEGER NOT NULL,
  code TEXT NOT NULL,
  severity TEXT NOT NULL,
  message TEXT NOT NULL,
  suggestion TEXT,
  cause TEXT,
  remedy TEXT,
  PRIMARY KEY (binding, position)
) WITHOUT ROWID;

-- The table now also holds members that only bodies use. They are left out, so that the rows do not depend on the queue.
DROP VIEW symbols;
CREATE VIEW symbols AS
SELECT s.key AS symbol, s.name, s.kind, nullif(s.assembly, '') AS assembly,
  EXISTS (SELECT 1 FROM declaration d WHERE d.symbol = s.id) AS is_declared
FROM symbol s
WHERE EXISTS (SELECT 1 FROM declaration WHERE symbol = s.id)
  OR EXISTS (SELECT 1 FROM usage WHERE symbol = s.id)
  OR EXISTS (SELECT 1 FROM declaration WHERE container = s.id)
  OR EXISTS (SELECT 1 FROM base WHERE type = s.id)
  OR EXISTS (SELECT 1 FROM base WHERE base = s.id)
  OR EXISTS (SELECT 1 FROM attribute WHERE attribute = s.id)
  OR EXISTS (SELECT 1 FROM attribute WHERE owner = s.id);

CREATE VIEW declaration_ranges AS
SELECT s.key AS symbol, u.project, u.framework, b.path AS file,
  d.line - d.lines_before AS start_line, d.start_col AS start_column,
  d.line + d.lines_after AS end_line, d.end_col AS end_column
FROM declaration d
JOIN symbol s ON s.id = d.symbol
JOIN binding b ON b.id = d.binding
JOIN unit u ON u.id = b.unit;

CREATE VIEW member_refs AS
SELECT s.key AS symbol, s.assembly, s.name,
  CASE json_extract(p.value, '$[2]') & 7
    WHEN 0 THEN 'call' WHEN 1 THEN 'read' WHEN 2 THEN 'write' WHEN 3 THEN 'read-write' ELSE 'name'
  END AS access,
  json_extract(p.value, '$[2]') >> 3 AS is_implicit, f.key AS from_member, NULL AS cause,
  u.project, u.framework, b.path AS file,
  o.line + json_extract(p.value, '$[0]') AS line, json_extract(p.value, '$[1]') AS "column"
FROM member_use g
JOIN symbol s ON s.id = g.target
JOIN use_source o ON o.binding = g.binding AND o.source = g.source
LEFT JOIN symbol f ON f.id = o.source
JOIN binding b ON b.id = g.binding
JOIN unit u ON u.id = b.unit
JOIN json_each(g.places) p
UNION ALL
SELECT NULL, NULL, g.name,
  CASE json_extract(p.value, '$[2]') & 7
    WHEN 0 THEN 'call' WHEN 1 THEN 'read' WHEN 2 THEN 'write' WHEN 3 THEN 'read-write' ELSE 'name'
  END,
  json_extract(p.value, '$[2]') >> 3, f.key,
  (SELECT json_extract(causes, '$[' || json_extract(p.value, '$[3]') || ']') FROM body WHERE binding = g.binding),
  u.project, u.framework, b.path, o.line + json_extract(p.value, '$[0]'), json_extract(p.value, '$[1]')
FROM unbound_use g
JOIN use_source o ON o.binding = g.binding AND o.source = g.source
LEFT JOIN symbol f ON f.id = o.source
JOIN binding b ON b.id = g.binding
JOIN unit u ON u.id = b.unit
JOIN json_each(g.places) p;

CREATE VIEW overrides AS
SELECT m.key AS symbol, m.assembly, s.key AS base, s.assembly AS base_assembly,
  iif(e.is_implementation, 'implements', 'overrides') AS kind, u.project, u.framework, b.path AS file
FROM override e
JOIN symbol m ON m.id = e.member
JOIN symbol s ON s.id = e.base
JOIN binding b ON b.id = e.binding
JOIN unit u ON u.id = b.unit;

CREATE VIEW stale_files AS
SELECT u.project, u.framework, b.path AS file, q.reason
FROM stale_body q JOIN binding b ON b.id = q.binding JOIN unit u ON u.id = b.unit;

CREATE VIEW name_diagnostics AS
SELECT u.project, u.framework, b.path AS file, d.line, d.col AS "column", d.length,
  d.code, d.severity, d.message, d.suggestion, d.cause, d.remedy
FROM diagnostic d JOIN binding b ON b.id = d.binding JOIN unit u ON u.id = b.unit
UNION ALL
SELECT project, framework, path, line, col, length, code, severity, message, suggestion, NULL, NULL FROM finding;

DROP VIEW diagnostics;
CREATE VIEW diagnostics AS
SELECT * FROM name_diagnostics
UNION ALL
SELECT u.project, u.framework, b.path, d.line, d.col, d.length, d.code, d.severity, d.message, d.suggestion, d.cause, d.remedy
FROM body_diagnostic d JOIN binding b ON b.id = d.binding JOIN unit u ON u.id = b.unit;
