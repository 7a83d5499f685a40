"""Writes and deletes the rows of a document, inside the caller's transaction."""

from sqlite3 import Connection

from figseek.library import codec, spelling
from figseek.library.fields import DOUBTFUL, FIGURE_FIELDS, PAPER_FIELDS
from figseek.library.store import FILE_PART, Entry, Record, StoredRevision, Vocabulary

SHIFT = 20  # a figure's key is its document's, shifted left by so many bits, plus its ordinal
LAST_ORDINAL = (1 << SHIFT) - 1
FIGURE_COLUMNS = (*FIGURE_FIELDS, DOUBTFUL)


def document_key(db: Connection, document_id: str) -> int | None:
    row = db.execute("SELECT key FROM documents WHERE id = ?", (document_id,)).fetchone()
    return row[0] if row else None


def write_record(db: Connection, record: Record) -> None:
    paper = record.about.paper
    delete_reading(db, paper.id)
    key = db.execute(
        "INSERT INTO documents (id, year, paper) VALUES (?, ?, ?)",
        (paper.id, paper.year, codec.paper_to_json(paper)),
    ).lastrowid
    assert key is not None
    db.execute("INSERT INTO bodies VALUES (?, ?)", (paper.id, record.body))
    db.executemany(
        "INSERT INTO figures VALUES (?, ?, ?)", [(id, paper.id, f) for id, f in record.figures.items()]
    )
    db.executemany("INSERT INTO pictures VALUES (?, ?)", record.pictures.items())
    db.execute("DELETE FROM revisions WHERE document = ?", (paper.id,))
    for figure_id, history in record.histories.items():
        write_history(db, paper.id, figure_id, history)
    if record.content is not None:
        _write_content(db, paper.id, record.content)

    db.executemany(
        "INSERT OR IGNORE INTO authors VALUES (?, ?)", [(key, codec.storable(a)) for a in paper.authors]
    )
    tokens = {**record.about.tokens, "body": " ".join(text for _, text in record.about.pages)}
    rowid = key << SHIFT | len(record.entries)
    _write_words(db, "paper_words", rowid, {field: tokens[field] for field in PAPER_FIELDS})
    for entry in record.entries:
        write_entry(db, key, entry)
    learn(db, record.vocabulary)


def _write_content(db: Connection, document_id: str, content: bytes) -> None:
    db.execute("DELETE FROM files WHERE document = ?", (document_id,))
    for part, start in enumerate(range(0, len(content) or 1, FILE_PART)):
        db.execute(
            "INSERT INTO files VALUES (?, ?, ?)", (document_id, part, content[start : start + FILE_PART])
        )


def _write_words(db: Connection, table: str, key: int, tokens: dict[str, str]) -> None:
    db.execute(
        f"INSERT INTO {table} (rowid, {', '.join(tokens)}) VALUES (?{', ?' * len(tokens)})",
        (key, *tokens.values()),
    )


def write_history(db: Connection, document_id: str, figure_id: str, history: list[StoredRevision]) -> None:
    db.execute("DELETE FROM revisions WHERE document = ? AND figure = ?", (document_id, figure_id))
    rows = [(document_id, figure_id, number, *revision) for number, revision in enumerate(history, start=1)]
    db.executemany("INSERT INTO revisions VALUES (?, ?, ?, ?, ?)", rows)


def write_entry(db: Connection, document: int, entry: Entry) -> None:
    key, card = document << SHIFT | entry.ordinal, entry.card
    types = f" {' '.join(card['chart_types'])} "
    number = card["number"] and codec.storable(card["number"].lower())
    db.execute(
        "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        (key, entry.id, card["kind"], types, number, "yes" if card["corrected"] else None, *entry.extremes),
    )
    db.execute("INSERT INTO cards VALUES (?, ?)", (key, codec.pack(card)))
    db.executemany(
        "INSERT INTO measures VALUES (?, ?, ?, ?, ?, ?, ?)",
        [(key, at, f" {m.x} ", f" {m.y} ", m.low, m.high, m.trend) for at, m in enumerate(entry.measures)],
    )
    _write_words(db, "figure_words", key, entry.tokens)


def learn(db: Connection, words: Vocabulary) -> None:
    news = """SELECT given.key, given.value, known.key FROM json_each(?) AS given
        LEFT JOIN vocabulary AS known ON word = given.key WHERE ifnull(written, -1) < given.value"""
    for word, written, key in db.execute(news, (codec.to_json(dict(sorted(words.items()))),)).fetchall():
        if key is not None:
            db.execute("UPDATE vocabulary SET written = 1 WHERE key = ?", (key,))
            continue
        key = db.execute("INSERT INTO vocabulary (word, written) VALUES (?, ?)", (word, written)).lastrowid
        forms = {"keys": " ".join(spelling.keys(word)), "grams": " ".join(spelling.grams(word))}
        _write_words(db, "spellings", key or 0, forms)


def delete_entries(db: Connection, first: int, last: int) -> None:
    for table, key in (("entries", "key"), ("cards", "key"), ("measures", "key"), ("figure_words", "rowid")):
        db.execute(f"DELETE FROM {table} WHERE {key} BETWEEN ? AND ?", (first, last))


def delete_reading(db: Connection, document_id: str) -> None:
    """All that reading the file again would bring back."""
    if (key := document_key(db, document_id)) is None:
        return
    keys = (key << SHIFT, key << SHIFT | LAST_ORDINAL)
    own = "SELECT id FROM entries WHERE key BETWEEN ? AND ?"
    db.execute(f"DELETE FROM figures WHERE id IN ({own})", keys)
    db.execute(f"DELETE FROM pictures WHERE figure IN ({own})", keys)
    delete_entries(db, *keys)
    db.execute("DELETE FROM paper_words WHERE rowid BETWEEN ? AND ?", keys)
    db.execute("DELETE FROM authors WHERE document = ?", (key,))
    db.execute("DELETE FROM bodies WHERE document = ?", (document_id,))
    db.execute("DELETE FROM documents WHERE key = ?", (key,))
