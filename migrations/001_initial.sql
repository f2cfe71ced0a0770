-- Tables have singular names and may change in any release. Views have plural names and are stable.
-- Paths are relative to the solution's root, with `/`.

CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- Everything on disk that the results depend on, as it was last seen.
CREATE TABLE input (
  role TEXT NOT NULL, -- source, assembly, project (read by evaluation), folder or settings
  path TEXT NOT NULL,
  stamp TEXT NOT NULL, -- size, times and inode; not trusted if it is empty or begins with ~
  hash TEXT NOT NULL,
  PRIMARY KEY (role, path)
) WITHOUT ROWID;

-- One project compiled for one target framework.
CREATE TABLE unit (
  id INTEGER PRIMARY KEY,
  project TEXT NOT NULL,
  framework TEXT NOT NULL,
  assembly TEXT NOT NULL,
  language TEXT NOT NULL,
  is_test INTEGER NOT NULL,
  build_order INTEGER NOT NULL,
  defines TEXT NOT NULL, -- JSON array
  UNIQUE (project, framework)
);

-- What the engine needs to take a unit up again after a restart.
CREATE TABLE unit_state (
  unit INTEGER PRIMARY KEY,
  visibility TEXT NOT NULL, -- digest of its references and gaps
  warnings TEXT NOT NULL, -- digest of its warning options
  sources TEXT NOT NULL, -- JSON array of paths, in the compiler's order
  evaluated TEXT NOT NULL -- JSON
);

CREATE TABLE unit_reference (
  unit INTEGER NOT NULL,
  project TEXT NOT NULL,
  framework TEXT NOT NULL, -- empty for a project that is only built first
  is_direct INTEGER NOT NULL,
  is_visible INTEGER NOT NULL, -- 0 with ReferenceOutputAssembly="false"
  PRIMARY KEY (unit, project, framework)
) WITHOUT ROWID;
CREATE INDEX unit_reference_project ON unit_reference (project);

CREATE TABLE unit_package (
  unit INTEGER NOT NULL,
  name TEXT NOT NULL,
  version TEXT NOT NULL,
  PRIMARY KEY (unit, name)
) WITHOUT ROWID;

-- The project, props, targets and other files, apart from C# sources, that shape a unit.
CREATE TABLE unit_input (unit INTEGER NOT NULL, path TEXT NOT NULL, PRIMARY KEY (unit, path)) WITHOUT ROWID;
CREATE INDEX unit_input_path ON unit_input (path);

-- Parsed files by content. Those that no binding uses stay for a while, for the return to a branch.
CREATE TABLE summary (
  id INTEGER PRIMARY KEY,
  hash TEXT NOT NULL,
  tested_defines TEXT NOT NULL, -- JSON array
  conditions TEXT NOT NULL, -- the answers that the tested defines were given
  retired INTEGER, -- the generation since which it has been unused
  size INTEGER NOT NULL,
  accessed_names TEXT NOT NULL, -- joined by spaces
  strings BLOB NOT NULL,
  words BLOB NOT NULL
);
CREATE INDEX summary_hash ON summary (hash);
CREATE INDEX summary_retired ON summary (retired, size) WHERE retired IS NOT NULL;

-- One file in one unit. A generated one has facts, lookups, bases and attributes, and no other rows.
CREATE TABLE binding (
  id INTEGER PRIMARY KEY,
  unit INTEGER NOT NULL,
  path TEXT NOT NULL,
  is_generated INTEGER NOT NULL,
  summary INTEGER NOT NULL
);
CREATE INDEX binding_unit ON binding (unit, path);
CREATE INDEX binding_path ON binding (path);
CREATE INDEX binding_summary ON binding (summary);

-- What a file offers to others and what it asked of them.
CREATE TABLE dependency (
  binding INTEGER PRIMARY KEY,
  facts TEXT NOT NULL,
  lookups TEXT NOT NULL -- JSON array; the strings without a colon are simple names
);

-- Only symbols that are declared or used have a row.
CREATE TABLE symbol (
  id INTEGER PRIMARY KEY,
  key TEXT NOT NULL, -- documentation ID
  assembly TEXT NOT NULL, -- empty for namespaces and type parameters
  kind TEXT NOT NULL,
  name TEXT NOT NULL
);
CREATE INDEX symbol_key ON symbol (key);
CREATE INDEX symbol_name ON symbol (name COLLATE NOCASE, kind);

CREATE TABLE declaration (
  binding INTEGER NOT NULL,
  symbol INTEGER NOT NULL,
  occurrence INTEGER NOT NULL, -- tells apart the parts of one symbol in one file
  container INTEGER NOT NULL,
  accessibility TEXT NOT NULL,
  is_static INTEGER NOT NULL,
  type TEXT,
  value TEXT,
  fingerprint INTEGER NOT NULL,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  PRIMARY KEY (binding, symbol, occurrence)
) WITHOUT ROWID;
CREATE INDEX declaration_symbol ON declaration (symbol);
CREATE INDEX declaration_container ON declaration (container);

-- All references from one binding to one symbol. Symbol 0 holds the names that are not bound.
CREATE TABLE usage (
  binding INTEGER NOT NULL,
  symbol INTEGER NOT NULL,
  count INTEGER NOT NULL,
  -- JSON: [[line, column, use, the symbol of the enclosing type or 0], ...]
  -- where use is 0 base, 1 signature, 2 body, 3 attribute or 4 using.
  places TEXT NOT NULL,
  PRIMARY KEY (binding, symbol)
) WITHOUT ROWID;
CREATE INDEX usage_symbol ON usage (symbol);

-- Direct bases of a binding's types, and of their ancestors in referenced assemblies.
CREATE TABLE base (
  binding INTEGER NOT NULL,
  type INTEGER NOT NULL,
  base INTEGER NOT NULL,
  position INTEGER NOT NULL,
  PRIMARY KEY (binding, type, base)
) WITHOUT ROWID;
CREATE INDEX base_type ON base (type);
CREATE INDEX base_base ON base (base);

CREATE TABLE attribute (
  binding INTEGER NOT NULL,
  position INTEGER NOT NULL,
  attribute INTEGER NOT NULL,
  owner INTEGER NOT NULL, -- a symbol; 0 for the assembly, the module and local functions
  target TEXT NOT NULL,
  part TEXT,
  arguments TEXT NOT NULL, -- JSON
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  PRIMARY KEY (binding, position)
) WITHOUT ROWID;
CREATE INDEX attribute_attribute ON attribute (attribute);
CREATE INDEX attribute_owner ON attribute (owner);

CREATE TABLE diagnostic (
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

-- Diagnostics about the solution as a whole, such as a broken layer rule.
CREATE TABLE finding (
  path TEXT NOT NULL,
  position INTEGER NOT NULL,
  project TEXT,
  framework TEXT,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  length INTEGER NOT NULL,
  code TEXT NOT NULL,
  severity TEXT NOT NULL,
  message TEXT NOT NULL,
  suggestion TEXT,
  PRIMARY KEY (path, position)
) WITHOUT ROWID;

CREATE VIEW projects AS
SELECT project, framework, assembly, language, is_test, build_order, defines FROM unit;

CREATE VIEW project_references AS
SELECT u.project, u.framework, r.project AS referenced_project, nullif(r.framework, '') AS referenced_framework,
  r.is_direct, r.is_visible
FROM unit_reference r JOIN unit u ON u.id = r.unit;

CREATE VIEW packages AS
SELECT u.project, u.framework, p.name, p.version FROM unit_package p JOIN unit u ON u.id = p.unit;

CREATE VIEW project_inputs AS
SELECT u.project, u.framework, i.path AS file FROM unit_input i JOIN unit u ON u.id = i.unit;

CREATE VIEW files AS
SELECT u.project, u.framework, b.path AS file FROM binding b JOIN unit u ON u.id = b.unit WHERE NOT b.is_generated;

CREATE VIEW symbols AS
SELECT s.key AS symbol, s.name, s.kind, nullif(s.assembly, '') AS assembly,
  EXISTS (SELECT 1 FROM declaration d WHERE d.symbol = s.id) AS is_declared
FROM symbol s;

CREATE VIEW declarations AS
SELECT s.key AS symbol, s.name, s.kind, c.key AS container, d.accessibility, d.is_static, d.type, d.value,
  u.assembly, u.project, u.framework, b.path AS file, d.line, d.col AS "column"
FROM declaration d
JOIN symbol s ON s.id = d.symbol
JOIN symbol c ON c.id = d.container
JOIN binding b ON b.id = d.binding
JOIN unit u ON u.id = b.unit;

CREATE VIEW refs AS
SELECT s.key AS symbol, nullif(s.assembly, '') AS assembly,
  CASE json_extract(p.value, '$[2]')
    WHEN 0 THEN 'base' WHEN 1 THEN 'signature' WHEN 2 THEN 'body' WHEN 3 THEN 'attribute' ELSE 'using'
  END AS use,
  (SELECT key FROM symbol WHERE id = json_extract(p.value, '$[3]')) AS from_type,
  u.project, u.framework, b.path AS file,
  json_extract(p.value, '$[0]') AS line, json_extract(p.value, '$[1]') AS "column"
FROM usage g
JOIN symbol s ON s.id = g.symbol
JOIN binding b ON b.id = g.binding
JOIN unit u ON u.id = b.unit
JOIN json_each(g.places) p;

CREATE VIEW bases AS
SELECT DISTINCT t.key AS symbol, t.assembly, s.key AS base, s.assembly AS base_assembly, s.kind AS base_kind,
  u.project, u.framework
FROM base e
JOIN symbol t ON t.id = e.type
JOIN symbol s ON s.id = e.base
JOIN binding b ON b.id = e.binding
JOIN unit u ON u.id = b.unit;

CREATE VIEW attributes AS
SELECT s.key AS attribute, o.key AS symbol, a.target, a.part, a.arguments,
  u.project, u.framework, b.path AS file, a.line, a.col AS "column", b.is_generated
FROM attribute a
JOIN symbol s ON s.id = a.attribute
LEFT JOIN symbol o ON o.id = a.owner
JOIN binding b ON b.id = a.binding
JOIN unit u ON u.id = b.unit;

CREATE VIEW diagnostics AS
SELECT u.project, u.framework, b.path AS file, d.line, d.col AS "column", d.length,
  d.code, d.severity, d.message, d.suggestion, d.cause, d.remedy
FROM diagnostic d JOIN binding b ON b.id = d.binding JOIN unit u ON u.id = b.unit
UNION ALL
SELECT project, framework, path, line, col, length, code, severity, message, suggestion, NULL, NULL FROM finding;

CREATE VIEW lookups AS
SELECT u.project, u.framework, b.path AS file, l.value AS name
FROM dependency d
JOIN binding b ON b.id = d.binding
JOIN unit u ON u.id = b.unit
JOIN json_each(d.lookups) l
WHERE NOT b.is_generated AND instr(l.value, ':') = 0;
