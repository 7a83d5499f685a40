-- Format 1 of a library file. PRAGMA application_id marks the file as figseek's; user_version is the format.
-- A "packed" value is JSON in UTF-8, deflated with zlib.

CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- The facts. Every later release must be able to read these tables.

CREATE TABLE documents (
    key INTEGER PRIMARY KEY,  -- grows with the time of indexing
    id TEXT NOT NULL UNIQUE,
    year INTEGER,
    paper TEXT NOT NULL  -- JSON: the metadata and the ids of the figures
);
CREATE INDEX documents_by_year ON documents (year);
CREATE TABLE bodies (document TEXT PRIMARY KEY, paragraphs BLOB NOT NULL);  -- packed
CREATE TABLE figures (id TEXT PRIMARY KEY, document TEXT NOT NULL, figure BLOB NOT NULL);  -- packed, as read
CREATE TABLE pictures (figure TEXT PRIMARY KEY, picture BLOB NOT NULL);
CREATE TABLE revisions (
    document TEXT NOT NULL,
    figure TEXT NOT NULL,
    number INTEGER NOT NULL,
    created TEXT NOT NULL,
    corrected BLOB NOT NULL,  -- the whole figure, packed
    PRIMARY KEY (document, figure, number)
);
CREATE TABLE files (
    document TEXT NOT NULL,
    part INTEGER NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (document, part)
);
CREATE TABLE sources (uri TEXT PRIMARY KEY, document TEXT NOT NULL, stamp TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX sources_by_document ON sources (document);

-- The search index, made by the analysis that `meta` names. A release with another can make it anew from
-- the facts. A figure's key is its document's key shifted left by 20 bits, plus its place in the document.

CREATE TABLE entries (
    key INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,
    chart_types TEXT NOT NULL,  -- a space before and after each
    number TEXT,
    corrected TEXT,  -- 'yes' or NULL
    lowest REAL,  -- of all its measures
    highest REAL
);
CREATE TABLE cards (key INTEGER PRIMARY KEY, card BLOB NOT NULL);  -- packed
CREATE TABLE measures (
    key INTEGER NOT NULL,
    series INTEGER NOT NULL,
    x TEXT NOT NULL,  -- a space before and after each token
    y TEXT NOT NULL,
    low REAL NOT NULL,
    high REAL NOT NULL,
    trend TEXT,
    PRIMARY KEY (key, series)
) WITHOUT ROWID;
CREATE TABLE authors (document INTEGER NOT NULL, name TEXT NOT NULL, PRIMARY KEY (document, name)) WITHOUT ROWID;
CREATE TABLE vocabulary (
    key INTEGER PRIMARY KEY,
    word TEXT NOT NULL UNIQUE,
    written INTEGER NOT NULL  -- 1 once it was seen in prose
);

CREATE VIRTUAL TABLE figure_words USING fts5 (
    text, caption, description, labels, mentions, x, y, doubtful,
    tokenize = "ascii tokenchars '._~'"
);
-- A paper's rowid is its key shifted likewise, plus the number of its figures, so a match tells their keys.
CREATE VIRTUAL TABLE paper_words USING fts5 (
    title, authors, abstract, keywords, venue, body,
    tokenize = "ascii tokenchars '._~'"
);
CREATE VIRTUAL TABLE spellings USING fts5 (
    keys, grams,
    content = '', detail = column, columnsize = 0, tokenize = "ascii tokenchars '._~'"
);
-- A search looks up a dozen keys for each word, and each costs a page of every segment: keep them small and few.
INSERT INTO spellings (spellings, rank) VALUES ('pgsz', 1000), ('crisismerge', 4);
