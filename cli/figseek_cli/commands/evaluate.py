"""figseek evaluate"""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from figseek.errors import UnreadableFile, UsageError
from figseek.truth.degradations import parse_sweep
from figseek.truth.evaluate.measures import checked_measure, parse_need
from figseek_cli.options import JobsOption, LanguageOption, OcrModelsOption, OcrOption
from figseek_cli.progress import tracked
from figseek_cli.terminal import show, tell

if TYPE_CHECKING:
    from figseek.model import Chart
    from figseek.truth.evaluate.case import Case
    from figseek.truth.evaluate.tally import Tally

_SWEEP = (
    "Score the images again at each level of rotation, shear, edge, blur, noise, downscale, jpeg or "
    "threshold. May be repeated."
)


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder with a gold.jsonl.")],
    tag: Annotated[list[str] | None, typer.Option(help="Only records with this tag or chart type.")] = None,
    skip: Annotated[list[str] | None, typer.Option(metavar="TAG", help="Leave these records out.")] = None,
    limit: Annotated[int | None, typer.Option(min=1, help="A fixed sample of this many records.")] = None,
    by: Annotated[str | None, typer.Option(metavar="MEASURE", help="Ranks the tags and worst cases.")] = None,
    worst: Annotated[int, typer.Option(min=0, help="How many of the worst cases to show.")] = 10,
    need: Annotated[
        list[str] | None,
        typer.Option(metavar="MEASURE=LEVEL", help="Exit with status 1 if it is not reached."),
    ] = None,
    sweep: Annotated[list[str] | None, typer.Option(metavar="NAME[=LEVEL,...]", help=_SWEEP)] = None,
    results: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Score this output of `extract`, and read nothing.")
    ] = None,
    true_tables: Annotated[
        bool, typer.Option("--true-tables", help="Only ask the questions, of the true tables.")
    ] = False,
    no_questions: Annotated[
        bool, typer.Option("--no-questions", help="Leave the records' questions out.")
    ] = False,
    report: Annotated[Path, typer.Option(metavar="FILE", help="The HTML report.")] = Path(
        "figseek-report.html"
    ),
    no_report: Annotated[bool, typer.Option("--no-report", help="Write no HTML report.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the scores as one JSON object.")] = False,
    jobs: JobsOption = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Score figseek against a labelled folder."""
    needs, levels = dict(map(parse_need, need or [])), dict(map(parse_sweep, sweep or []))
    by = by and checked_measure(by)
    if bool(sweep) + bool(results) + true_tables > 1:
        raise UsageError("choose one of --sweep, --results and --true-tables")
    if not no_report and (report.is_dir() or not report.parent.is_dir()):
        raise UsageError(f"--report takes a file in a folder that exists, not {report}")

    from figseek.settings import Settings
    from figseek.truth.evaluate.case import score_answering
    from figseek.truth.evaluate.records import read_records
    from figseek.truth.evaluate.report import write_report
    from figseek.truth.evaluate.run import Examiner
    from figseek.truth.evaluate.sweep import degraded_cases, sweepable
    from figseek.truth.evaluate.tally import Tally

    refusals: set[str] = set()

    def refuse(refusal: UnreadableFile) -> None:
        if refusal.path not in refusals:
            tell(str(refusal))
        refusals.add(refusal.path)

    records = read_records(folder, tags=tag or [], skip=skip or [], limit=limit)
    images = sweepable(folder, records) if levels else []
    examiner = Examiner(
        settings=Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language),
        refused=refuse,
        answerer=None if no_questions else _answer,
        jobs=jobs,
        pictures=bool(worst) and not no_report,
    )
    if true_tables:
        records = [record for record in records if record.series]
        cases: Iterable[Case] = (score_answering(record, _answer) for record in records)
    else:
        cases = examiner.mark(results, records) if results else examiner.read(folder, records)
    tally = _filled(Tally(by, worst), cases, len(records), "Scoring")
    if not tally.means:
        raise UsageError(f"the records of {folder} hold nothing to score")
    sweeps: dict[str, dict[float, Tally]] = {name: {} for name in levels}
    for name in levels:
        for level in levels[name]:
            cases = degraded_cases(examiner, folder, images, name, level)
            sweeps[name][level] = _filled(Tally(by), cases, len(images), f"{name} {level:g}")

    _print(tally, sweeps, as_json)
    if not no_report:
        write_report(report, folder.resolve().name, tally, sweeps)
        tell(f"Wrote {report}")
    shortfalls = tally.shortfalls(needs)
    for shortfall in shortfalls:
        tell(shortfall)
    raise typer.Exit(1 if shortfalls or refusals else 0)


def _answer(question: str, chart: "Chart") -> object:
    from figseek_qa import ask

    return ask(question, chart=chart).answer


def _filled(tally: "Tally", cases: Iterable["Case"], count: int, label: str) -> "Tally":
    for case in tracked(cases, label, count, "records"):
        tally.add(case)
    return tally


def _print(tally: "Tally", sweeps: dict[str, dict[float, "Tally"]], as_json: bool) -> None:
    from figseek.truth.evaluate.summary import aligned, summary_lines, sweep_grid, swept_measures

    if as_json:
        swept = {
            name: [
                {"level": level, "measures": each.as_json()["measures"]} for level, each in tallies.items()
            ]
            for name, tallies in sweeps.items()
        }
        print(json.dumps(tally.as_json() | {"sweeps": swept}))
        return
    show("\n".join(summary_lines(tally)))
    for name, tallies in sweeps.items():
        show("\n".join(["", *aligned(sweep_grid(name, tallies, swept_measures(tally)))]))
